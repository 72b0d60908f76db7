package lidarj.batch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.Internal;
import lidarj.core.LidarException;

/**
 * One of several parts into which a folder's inputs fall. An input's part follows from its name
 * alone, so it stays the same when other inputs come or go.
 *
 * @param index from 1 to the count
 * @param count how many parts there are
 */
@Internal
public record Shard(int index, int count) {
  private static final Pattern TEXT = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  /**
   * A name is read as a number in this prime base. Names that count up then take turns, which is
   * more even than chance. Another base would move inputs between the shards of a running job.
   */
  private static final long BASE = 16_777_619;

  /** Refuses an index that is not one of the parts. */
  public Shard {
    if (index < 1 || index > count) {
      throw refuse(index + "/" + count);
    }
  }

  /** Reads "i/n". */
  public static Shard parse(String text) {
    Matcher matcher = TEXT.matcher(text);
    if (!matcher.matches()) {
      throw refuse(text);
    }
    return new Shard(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
  }

  /** Whether the input of this name belongs to this part. */
  public boolean owns(String name) {
    long remainder = 0;
    for (int i = 0; i < name.length(); i++) {
      remainder = (remainder * BASE + name.charAt(i)) % count;
    }
    return remainder == index - 1;
  }

  private static LidarException refuse(String text) {
    return new LidarException(
        "'shard' takes i/n with i from 1 to n, such as 2/8, not '" + text + "'.");
  }
}
