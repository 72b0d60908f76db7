package lidarj.commands;

import ij.ImagePlus;
import java.util.List;
import lidarj.core.Draw;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.imagej.LidarCommand;
import lidarj.imagej.LidarImages;
import lidarj.imagej.Outputs;

/** The base of the commands that turn signals into a {@link Retrieval}. */
abstract class InversionCommand extends LidarCommand {
  /** A method with its parameters set, which can be repeated on other signals. */
  interface Inversion {
    /** Takes the signals in the order of {@link #signals}, and each assumed value from the draw. */
    Retrieval apply(List<LidarImage> signals, Draw draw);
  }

  /** The images that the method works on. Results are titled after the first. */
  abstract List<ImagePlus> signals();

  /** Reads what the method needs from files, once. */
  abstract Inversion inversion();

  @Override
  protected final void execute(Outputs outputs) {
    List<LidarImage> signals = signals().stream().map(LidarImages::read).toList();
    outputs.retrieval(signals().get(0).getTitle(), inversion().apply(signals, Draw.NOMINAL));
  }
}
