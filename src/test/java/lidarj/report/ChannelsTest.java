package lidarj.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import lidarj.io.Channel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelsTest {
  private static Channels channels(String list) {
    return new Channels(
        Stream.of(list.split(";", -1))
            .map(text -> (text.strip() + " ").split(" ", 3))
            .map(words -> new Channel(words[0], Double.parseDouble(words[1]), words[2].strip()))
            .toList());
  }

  private static String ids(Channels.Detector detector) {
    return detector.main().id() + detector.photon().map(photon -> "+" + photon.id()).orElse("");
  }

  @ParameterizedTest
  @CsvSource({
    "a 1064 analog; b 532 analog; c 532 photon; d 355 analog, b+c",
    "a 532 photon; b 355 photon; c 387 photon, b",
    "a 532 analog p; b 532 analog s; c 355 analog; d 355 photon, c+d",
    "a 532 analog s; b 532 photon s; c 532 photon p; d 532 analog p, d+c",
    "channel_1 532 photon cross; channel_2 532 photon co, channel_2",
    "a 387 photon; b 1064 analog, b",
    "beta_att 910; p_pol 910; x_pol 910, beta_att",
    "all NaN, all"
  })
  void picksTheElasticDetector(String list, String expected) {
    assertThat(ids(channels(list).elastic())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"355, b+c", "532, d", "1064, ''"})
  void findsTheLasersNitrogenLine(double laser, String expected) {
    Channels channels = channels("a 408 photon; b 387 analog; c 387 photon; d 608 photon");
    assertThat(channels.nitrogen(laser).map(ChannelsTest::ids).orElse("")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "beta_att 910; p_pol 910; x_pol 910, x_pol p_pol",
    "a 532 analog p; b 532 photon p; c 532 photon s, c b",
    "a 532 analog p; b 355 analog s, ''"
  })
  void pairsPolarisationsOfOneWavelengthAndKind(String list, String expected) {
    List<String> ids = channels(list).polarised().stream().map(Channel::id).toList();
    assertThat(String.join(" ", ids)).isEqualTo(expected);
  }
}
