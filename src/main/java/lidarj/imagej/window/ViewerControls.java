package lidarj.imagej.window;

import ij.IJ;
import ij.ImagePlus;
import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridLayout;
import java.io.File;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarException;
import lidarj.core.Quantity;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.OpenImages;
import lidarj.plot.axis.Scale;

/** The column of switches and buttons beside the viewer's chart. */
final class ViewerControls {
  private static final int WIDTH = 270;
  private static final int GAP = 6;

  private final JCheckBox log = box("Logarithmic scale", "Suits values that span decades.");
  private final JCheckBox correct =
      box("Range correction", "Multiplies a raw signal by the square of the range.");
  private final JCheckBox fit =
      box("Molecular fit", "Draws the signal of air without particles over a signal.");
  private final JCheckBox band =
      box("Uncertainty band", "Needs a result that was made with uncertainty draws.");
  private final JLabel air = new JLabel(Atmospheres.OMITTED);
  private final Box overlayList = Box.createVerticalBox();
  private final JPanel buttons = new JPanel(new GridLayout(0, 1, 0, GAP));
  private final JPanel panel = new JPanel(new BorderLayout(0, GAP));
  private final Set<ImagePlus> overlays = new HashSet<>();
  private List<String> listed = List.of();
  private List<ImagePlus> candidates = List.of();
  private Atmosphere atmosphere = Atmosphere.standard();

  ViewerControls() {
    JPanel switches = new JPanel(new GridLayout(0, 1, 0, 2));
    air.setFont(air.getFont().deriveFont(Font.PLAIN));
    Stream.of(log, correct, band, fit, air).forEach(switches::add);
    switches.add(button("Sounding...", Atmospheres.DESCRIPTION, this::chooseSounding));
    JScrollPane scroller = new JScrollPane(overlayList);
    scroller.setBorder(BorderFactory.createTitledBorder("Overlay"));
    scroller.setPreferredSize(new Dimension(WIDTH, WIDTH));
    panel.setBorder(BorderFactory.createEmptyBorder(GAP, GAP, GAP, GAP));
    panel.add(switches, BorderLayout.NORTH);
    panel.add(scroller, BorderLayout.CENTER);
    panel.add(buttons, BorderLayout.SOUTH);
    list(List.of());
  }

  JComponent component() {
    return panel;
  }

  void addButton(String label, String help, Runnable action) {
    buttons.add(button(label, help, action));
  }

  ViewerRequest.Settings settings() {
    overlays.retainAll(OpenImages.all());
    return new ViewerRequest.Settings(
        log.isSelected() ? Scale.LOG : Scale.LINEAR,
        correct.isSelected(),
        fit.isSelected(),
        band.isSelected(),
        atmosphere,
        Set.copyOf(overlays));
  }

  /** Offers the switches that apply to a quantity, and its usual scale if it is of another kind. */
  void suit(Quantity quantity) {
    if (quantity.isSignal() != fit.isEnabled()) {
      log.setSelected(Scale.usualFor(quantity) == Scale.LOG);
    }
    correct.setEnabled(quantity == Quantity.SIGNAL);
    fit.setEnabled(quantity.isSignal());
    band.setEnabled(!quantity.isSignal());
  }

  /** Offers these images as overlays. */
  void offer(List<ImagePlus> images) {
    if (!images.equals(candidates) || !titles(images).equals(listed)) {
      list(images);
    }
  }

  private void list(List<ImagePlus> images) {
    candidates = images;
    listed = titles(images);
    overlayList.removeAll();
    for (ImagePlus image : images) {
      JCheckBox tick = box(image.getTitle(), image.getTitle());
      tick.setSelected(overlays.contains(image));
      tick.addItemListener(
          event -> {
            if (tick.isSelected()) {
              overlays.add(image);
            } else {
              overlays.remove(image);
            }
          });
      overlayList.add(tick);
    }
    if (images.isEmpty()) {
      JLabel none = new JLabel(" No other image in this unit");
      none.setFont(air.getFont());
      overlayList.add(none);
    }
    overlayList.revalidate();
    overlayList.repaint();
  }

  private void chooseSounding() {
    String path = new OpenDialog("Sounding").getPath();
    if (path != null) {
      atmosphere = Atmospheres.of(new File(path));
      air.setText(new File(path).getName());
    }
  }

  private static List<String> titles(List<ImagePlus> images) {
    return images.stream().map(ImagePlus::getTitle).toList();
  }

  private static JCheckBox box(String label, String help) {
    JCheckBox box = new JCheckBox(label, true);
    box.setToolTipText(help);
    return box;
  }

  private static JButton button(String label, String help, Runnable action) {
    JButton button = new JButton(label);
    button.setToolTipText(help);
    button.addActionListener(
        event -> {
          try {
            action.run();
          } catch (LidarException e) {
            IJ.showMessage(ProfileViewer.TITLE, e.getMessage());
          }
        });
    return button;
  }
}
