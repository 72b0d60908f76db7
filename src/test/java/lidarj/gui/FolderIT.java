package lidarj.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lidarj.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Process Lidar Folder... in an ImageJ with windows. */
class FolderIT {
  @TempDir private Path home;

  @Test
  void failuresOpenNoDialogAndTheUsersWindowsSurvive() throws IOException, InterruptedException {
    Path in = Files.createDirectory(home.resolve("in"));
    for (String name : List.of("command", "exit", "good", "nested", "open", "typo")) {
      Files.copy(Path.of("sample-data/fog.csv"), in.resolve(name + ".csv"));
    }
    Files.createFile(in.resolve("empty.csv"));
    Files.writeString(
        home.resolve("each.ijm"),
        """
        name = File.getNameWithoutExtension(getArgument());
        if (name == "command") run("Klett Inversion...", "k=abc");
        if (name == "exit") exit("too cloudy");
        if (name == "nested") eval("x = unheardOf;");
        if (name == "open") open("absent.tif");
        if (name == "typo") x = undefined;
        run("Klett Inversion...");
        close("\\\\Others");
        """);
    Files.writeString(home.resolve("slow.ijm"), "print('slow'); while (true) wait(20);");
    Files.writeString(home.resolve("good.ijm"), "run('Klett Inversion...'); setBatchMode(false);");

    Jvm.Exit exit = Installation.drive(home, FolderSession.class);
    String untouched = ": [fog, fog extinction, fog truth] rows=80 batch=false";
    assertThat(exit.out())
        .contains("menu" + untouched, "macro" + untouched, "escape" + untouched)
        .contains("1 done, 0 skipped, 6 failed.", "0 done, 1 skipped, 6 failed.")
        .contains("'k' takes", "file is empty", "too cloudy", "unheardOf", "absent.tif")
        .contains("typo.csv: FAILED. Undefined variable", "1 done, 0 skipped, 0 failed.")
        .containsOnlyOnce("run(\"Process Lidar Folder...\"");
    assertThat(home.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(".lidarj", "good.csv");
  }
}
