package lidarj.io.output;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import lidarj.core.util.Numbers;

/**
 * Knows LidarJ's CSV files, which have no room for a mark, by their header and by the way in which
 * their numbers are spelt. A table that another program has saved anew is no longer LidarJ's.
 */
final class OwnTables {
  private static final Pattern OF_PROFILES = Pattern.compile("(range_m|height_m),");

  private static final Pattern OF_A_FLIGHT =
      Pattern.compile("(x_m,height_m,angle_deg,energy_on,energy_off,frame|height_m,absorption)\n");

  private static final String OF_RAYS_SET_ASIDE =
      "ray,frame,x_m,height_m,angle_deg,optical_depth,modelled_optical_depth\n";

  private static final Pattern OF_RESULTS = Pattern.compile("[\\w ,]*,quality,status\r?\n");

  /** As Java prints a float: no zero to spare, and an exponent below 0.001 and from 1e7. */
  private static final Pattern FLOAT =
      Pattern.compile(
          "NaN|-?(Infinity|(?!0\\.000)(0|[1-9]\\d{0,6})\\.(0|\\d{0,10}[1-9])"
              + "|[1-9]\\.(0|\\d{0,7}[1-9])E-?[1-9]\\d?)");

  /** A simulation keeps all the digits of a double, which no instrument has. */
  private static final Pattern ALL_DIGITS = Pattern.compile("\\d{13}");

  private static final int ROWS = 50;

  private OwnTables() {}

  /** Whether a text file, which starts with the given text, is one of them. */
  static boolean recognises(Path file, String start) throws IOException {
    if (OF_A_FLIGHT.matcher(start).lookingAt()) {
      return ALL_DIGITS.matcher(start).find()
          && rows(file).stream().flatMap(List::stream).allMatch(OwnTables::isExact);
    }
    if (OF_PROFILES.matcher(start).lookingAt() && start.indexOf('\r') < 0) {
      return areProfiles(rows(file));
    }
    return start.startsWith(OF_RAYS_SET_ASIDE) || OF_RESULTS.matcher(start).lookingAt();
  }

  private static boolean areProfiles(List<List<String>> rows) {
    List<String> values = rows.stream().flatMap(row -> row.stream().skip(1)).toList();
    return rows.stream().allMatch(row -> isExact(row.get(0)))
        && values.stream().allMatch(FLOAT.asMatchPredicate())
        // Java's versions disagree on the last digit of a few floats.
        && 2 * values.stream().filter(OwnTables::isFloat).count() >= values.size();
  }

  private static List<List<String>> rows(Path file) throws IOException {
    try (BufferedReader text = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      return text.lines()
          .skip(1)
          .limit(ROWS)
          .filter(line -> line.contains(","))
          .map(line -> List.of(line.split(",", -1)))
          .toList();
    }
  }

  private static boolean isFloat(String cell) {
    return Float.toString(Float.parseFloat(cell)).equals(cell);
  }

  private static boolean isExact(String cell) {
    try {
      return Numbers.exact(Double.parseDouble(cell)).equals(cell);
    } catch (NumberFormatException e) {
      return false;
    }
  }
}
