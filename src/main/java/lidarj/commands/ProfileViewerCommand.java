package lidarj.commands;

import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import lidarj.core.LidarException;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.window.ProfileViewer;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Opens the {@link ProfileViewer}. */
@Plugin(
    type = Command.class,
    label = ProfileViewer.TITLE,
    description = "A live chart of the profile under the selection.",
    headless = true,
    visible = false)
public final class ProfileViewerCommand extends LidarCommand {
  @Override
  protected void execute(Outputs outputs) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new LidarException(
          "There is no display for the viewer. Use Plot Lidar Profile... with 'path' instead.");
    }
    outputs.afterward(() -> EventQueue.invokeLater(ProfileViewer::open));
  }
}
