package lidarj.gui;

import ij.IJ;
import ij.ImagePlus;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/**
 * Opens each file that it is given, and prints how wide its picture is and what contrast it has.
 */
final class ViewerFilesSession {
  private ViewerFilesSession() {}

  public static void main(String[] paths) {
    Desktop.main(
        () -> {
          for (String path : paths) {
            look(new File(path));
          }
        });
  }

  private static void look(File file) throws IOException {
    IJ.run("Open Lidar Data...", "path=[" + file + "]");
    ImagePlus image = IJ.getImage();
    Rectangle picture = ViewerParts.picture(image);
    picture.grow(-2, -2);
    BufferedImage pixels = ViewerParts.capture(picture);
    IntSummaryStatistics green =
        IntStream.of(pixels.getRGB(0, 0, picture.width, picture.height, null, 0, picture.width))
            .map(rgb -> rgb >> 8 & 0xff)
            .summaryStatistics();
    System.out.println(
        "seen\t"
            + file.getName()
            + "\t"
            + picture.width
            + "\t"
            + (green.getMax() - green.getMin()));
    ImageIO.write(
        ViewerParts.capture(image.getWindow().getBounds()),
        "png",
        new File(System.getProperty("screenshots"), "file-" + file.getName() + ".png"));
    image.close();
  }
}
