package lidarj.imagej.image;

import ij.ImagePlus;
import ij.WindowManager;
import ij.process.FloatProcessor;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.math.BigInteger;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Raster;
import lidarj.core.util.ColourTable;

/** How images look in ImageJ's plain windows. */
public final class Display {
  static final IndexColorModel COLOURS = colours();

  /** Contrast comes from about this many samples, which is as good as all and far quicker. */
  private static final int SAMPLES = 12_000;

  /** The shares of the samples that are darker than the two ends of the scale. */
  private static final double DARK = 0.02;

  private static final double BRIGHT = 0.995;

  /** A raw signal's first bins outshine everything. */
  private static final double BRIGHT_IF_RAW = 0.9;

  /** The property in which a picture keeps the id of the image that it is of. */
  private static final String SUBJECT = "lidarj.subject";

  private Display() {}

  /** An image's pixels with its colours. The contrast is worked out when somebody asks for it. */
  static FloatProcessor processor(LidarImage image) {
    return new Contrasted(image);
  }

  /** A picture as a colour image, which remembers the image that it is of, unless that is null. */
  public static ImagePlus picture(String title, BufferedImage pixels, ImagePlus subject) {
    ImagePlus picture = new ImagePlus(title, pixels);
    if (subject != null) {
      picture.setProperty(SUBJECT, subject.getID());
    }
    return picture;
  }

  /** The open image that a picture is of, so that commands see through it. Else the argument. */
  public static ImagePlus subjectOf(ImagePlus image) {
    if (image != null && image.getProperty(SUBJECT) instanceof Integer id) {
      ImagePlus subject = WindowManager.getImage(id);
      return subject == null ? image : subject;
    }
    return image;
  }

  private static IndexColorModel colours() {
    int[] colours =
        IntStream.range(0, ColourTable.SIZE)
            .map(i -> ColourTable.rgb(i / (ColourTable.SIZE - 1.0)))
            .toArray();
    return new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
  }

  /** ImageJ asks for the limits only when it draws or saves, which a batch run may never do. */
  private static final class Contrasted extends FloatProcessor {
    private final Quantity quantity;
    private boolean reset;

    Contrasted(LidarImage image) {
      super(image.profiles(), image.bins(), Raster.pixelsOf(image), COLOURS);
      this.quantity = image.quantity();
    }

    @Override
    public void findMinAndMax() {
      if (minMaxSet || reset) {
        super.findMinAndMax();
        return;
      }
      // A stride that shares no factor with the width visits every profile.
      int stride = Math.max(1, getPixelCount() / SAMPLES);
      while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(width)).equals(BigInteger.ONE)) {
        stride++;
      }
      int step = stride;
      double[] sorted =
          IntStream.rangeClosed(0, (getPixelCount() - 1) / step)
              .mapToDouble(i -> getf(i * step))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      if (sorted.length == 0) {
        setMinAndMax(0, 1);
        return;
      }
      double min = percentile(sorted, DARK);
      double max = percentile(sorted, quantity == Quantity.SIGNAL ? BRIGHT_IF_RAW : BRIGHT);
      min = min < 0 && max > 0 && quantity != Quantity.DIFFERENCE ? 0 : min;
      max = max > min ? max : sorted[sorted.length - 1];
      setMinAndMax(min, max > min ? max : min + 1);
    }

    @Override
    public void resetMinAndMax() {
      reset = true;
      super.resetMinAndMax();
    }

    private static double percentile(double[] sorted, double share) {
      return sorted[(int) Math.round(share * (sorted.length - 1))];
    }
  }
}
