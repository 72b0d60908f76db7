package lidarj.imagej.view;

import ij.IJ;
import ij.ImagePlus;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.util.Optional;
import lidarj.imagej.image.Subjects;

/** An ordinary image that opens in a {@link TimeHeightWindow}, as do its duplicates. */
public final class ViewedImage extends ImagePlus {
  private ViewedImage(ImagePlus original) {
    setType(original.getType());
    setCalibration(original.getCalibration());
    setProperties(original.getPropertiesAsArray());
    Optional.ofNullable(original.getProperties())
        .ifPresent(all -> all.forEach((key, value) -> setProperty(key.toString(), value)));
  }

  /** Takes over an image that is not yet shown. Without a display there is no need to. */
  public static ImagePlus of(ImagePlus image) {
    if (GraphicsEnvironment.isHeadless()) {
      return image;
    }
    ViewedImage viewed = new ViewedImage(image);
    if (image.getStackSize() == 1) {
      viewed.setProcessor(image.getTitle(), image.getProcessor());
    } else {
      viewed.setStack(image.getTitle(), image.getStack());
      viewed.setSlice(image.getCurrentSlice());
      viewed.setDisplayRange(image.getDisplayRangeMin(), image.getDisplayRangeMax());
    }
    return viewed;
  }

  @Override
  public ImagePlus createImagePlus() {
    ImagePlus plain = super.createImagePlus();
    ViewedImage copy = new ViewedImage(plain);
    copy.setFileInfo(plain.getOriginalFileInfo());
    return copy;
  }

  @Override
  public void show(String message) {
    boolean windowless = Interpreter.isBatchMode() || (IJ.isMacro() && IJ.getInstance() == null);
    if (!isVisible() && !windowless && Subjects.isDrawable(this)) {
      win = null;
      TimeHeightWindow.open(this);
      notifyListeners(OPENED);
    }
    // Once there is a window this does nothing, except that Fiji learns of the image.
    super.show(message);
  }
}
