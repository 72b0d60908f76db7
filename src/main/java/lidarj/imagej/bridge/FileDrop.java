package lidarj.imagej.bridge;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.dnd.DnDConstants;
import java.awt.dnd.DropTargetAdapter;
import java.awt.dnd.DropTargetDropEvent;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Takes the path of a file or folder that is dropped on a field. */
final class FileDrop extends DropTargetAdapter {
  private final Consumer<String> path;

  FileDrop(Consumer<String> path) {
    this.path = path;
  }

  @Override
  public void drop(DropTargetDropEvent event) {
    event.acceptDrop(DnDConstants.ACTION_COPY);
    try {
      if (event.getTransferable().getTransferData(DataFlavor.javaFileListFlavor)
              instanceof List<?> files
          && !files.isEmpty()) {
        path.accept(files.get(0).toString());
      }
      event.dropComplete(true);
    } catch (UnsupportedFlavorException | IOException e) {
      event.dropComplete(false);
    }
  }
}
