package lidarj.imagej.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;

/** What dialogs do, without their windows. */
class EntriesTest {
  private static final String FERNALD = "Fernald Inversion...";
  private static final String PREPROCESS = "Preprocess Lidar Signal...";
  private static final String AEROSOL = "run('Simulate Lidar Data...', 'profiles=4 noise=0');";
  private static final String RECTANGLE = "makeRectangle(1, 300, 2, 100);";

  @Test
  void aRectangleFillsNothingUntilTheUserSaysWhatItIsFor() {
    Macros.run(AEROSOL + RECTANGLE);
    Entries entries = fresh(PREPROCESS);
    assertThat(entries.uses()).containsExactly("the background range");
    assertThat(entries.command().macroLine()).doesNotContain("background_from");

    entries.useRectangleFor("the background range");
    assertThat(entries.command().macroLine()).contains("background_from=9000 background_to=10500");
  }

  @Test
  void theFilledFieldsFollowTheRectangleUntilOneIsTypedOver() {
    Macros.run(AEROSOL + RECTANGLE);
    Entries entries = fresh(FERNALD);
    Option near = option(entries, "reference_from");
    entries.useRectangleFor("the reference range");
    assertThat(entries.origin(near)).isEqualTo(Entries.Origin.RECTANGLE);
    assertThat(entries.text(option(entries, "from"))).isEmpty();

    Macros.more("makeRectangle(1, 200, 2, 100);");
    entries.followRectangle();
    assertThat(entries.text(near)).isEqualTo("10500");

    entries.enter(near, "10000");
    Macros.more("run('Select None');");
    entries.followRectangle();
    assertThat(entries.command().macroLine()).contains("reference_from=10000 reference_to=12000");
  }

  @Test
  void aRecordedLineGivesTheSameNumbersUnderARectangleThatWasRemoved() {
    Macros.run(AEROSOL);
    LidarCommand command = fresh(FERNALD).command();
    command.compute().show();
    double seen = Macros.results().getValue("optical_depth", 0);
    assertThat(seen).isBetween(0.1, 1.0);

    Macros.run(AEROSOL + RECTANGLE + Recording.line(command));
    assertThat(Macros.results().getValue("optical_depth", 0)).isEqualTo(seen);
  }

  @Test
  void anotherImageBringsItsOwnDefaultsAndIsRecorded() {
    Macros.run(AEROSOL);
    Entries entries = fresh("Lidar Quicklook...");
    assertThat(entries.text(option(entries, "scale"))).isEqualTo("log");
    assertThat(Recording.before(entries.command())).isEmpty();

    entries.enter(option(entries, "image"), "aerosol truth");
    assertThat(entries.text(option(entries, "scale"))).isEqualTo("linear");
    assertThat(Recording.before(entries.command()))
        .containsExactly("selectWindow(\"aerosol truth\");");
  }

  @Test
  void dialogsRememberButMacrosDoNot() {
    Macros.run(AEROSOL);
    Entries entries = fresh(FERNALD);
    Option ratio = option(entries, "lidar_ratio");
    entries.enter(ratio, "28");
    entries.remember();

    Entries next = new Entries(MenuEntries.commands().get(FERNALD));
    assertThat(next.text(ratio)).isEqualTo("28");
    assertThat(next.command().gave("lidar_ratio")).isTrue();
    assertThat(next.command().gave("seed")).isFalse();
    Macros.more("run('Fernald Inversion...');");
    assertThat(Macros.current().history().get(1)).contains("lidar_ratio=50");

    next.reset();
    assertThat(next.text(ratio)).isEqualTo("50");
  }

  @Test
  void noDialogOffersToReplaceTheLastResult() {
    Macros.run(AEROSOL);
    Entries entries = fresh("Export Lidar Data...");
    entries.enter(option(entries, "path"), "first.nc");
    entries.enter(option(entries, "overwrite"), "true");
    entries.remember();
    Entries next = new Entries(MenuEntries.commands().get("Export Lidar Data..."));
    assertThat(next.text(option(next, "path"))).isEmpty();
    assertThat(next.text(option(next, "overwrite"))).isEqualTo("false");
  }

  @Test
  void whatWasSaidOfOneFileIsNotCarriedToAnother() {
    String open = MenuEntries.commands().get("Open Lidar Data...");
    Entries first = new Entries(open);
    Option path = option(first, "path");
    Option zenith = option(first, "zenith");
    first.enter(path, "sample-data/fog.csv");
    first.acceptFirst();
    first.enter(zenith, "30");
    first.remember();

    Entries same = new Entries(open);
    same.acceptFirst();
    assertThat(same.text(zenith)).isEqualTo("30");
    Entries other = new Entries(open);
    other.enter(path, "sample-data/aerosol-532.csv");
    other.acceptFirst();
    assertThat(other.text(zenith)).isEmpty();
  }

  private static Entries fresh(String label) {
    Entries entries = new Entries(MenuEntries.commands().get(label));
    entries.reset();
    return entries;
  }

  private static Option option(Entries entries, String key) {
    return entries.defaults().option(key).orElseThrow();
  }
}
