package lidarj.imagej.view;

import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JTextField;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Samples;
import lidarj.core.util.Keywords;
import lidarj.imagej.view.Look.Option;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.Spread;
import lidarj.plot.field.ColourScale;
import lidarj.plot.field.Overlays;
import lidarj.plot.field.Palette;
import lidarj.plot.field.Signal;
import lidarj.plot.profile.MolecularFits;

/** The row of controls above the view. */
final class ViewBar {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private static final int GAP = 12;

  /** An image is sampled at this many profiles, and as many bins in each. */
  private static final int GRID = 100;

  /** There is cloud if this quantile is above an extinction in 1/m that no haze reaches. */
  private static final double DENSE_SHARE = 0.99;

  private static final double CLOUD = 2e-3;

  /** A value this many times below the top of a linear bar cannot be told from zero. */
  private static final double CONTRAST = 20;

  private final JPanel panel = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 3));
  private final JCheckBox log = new JCheckBox("Log");
  private final JLabel unit = new JLabel();
  private final JComboBox<String> palette =
      new JComboBox<>(Stream.of(Palette.values()).map(Keywords::of).toArray(String[]::new));
  private final Map<Option, JCheckBoxMenuItem> options = new EnumMap<>(Option.class);
  private final Limit min;
  private final Limit max;
  private Optional<Quantity> suited = Optional.empty();

  ViewBar(TimeHeightView view, Runnable plainWindow) {
    min = new Limit(view);
    max = new Limit(view);
    log.addActionListener(event -> forgetLimits(view));
    palette.addActionListener(event -> view.refresh());
    add(log, "Spreads the colours and the profile logarithmically.");
    add(new JLabel("from"), null);
    add(min.field, "The value at the low end of the colours. Empty it to leave it to the data.");
    add(new JLabel("to"), null);
    add(max.field, "The value at the high end of the colours.");
    add(unit, null);
    addButton(
        "Auto",
        "Takes the limits from the part that is shown.",
        () -> {
          view.surveyVisible();
          forgetLimits(view);
        });
    add(palette, "The colours.");
    panel.add(Box.createHorizontalStrut(GAP));
    addMenu(view);
    addButton("Reset zoom", "Shows the part that holds signal.", view::resetZoom);
    addButton("Save...", "Saves this chart as .png or .svg.", view::save);
    addButton(
        "Plain window", "Shows the pixels as ImageJ does, for its drawing tools.", plainWindow);
  }

  JComponent component() {
    return panel;
  }

  Look look() {
    return new Look(
        log.isSelected() ? Scale.LOG : Scale.LINEAR,
        min.value,
        max.value,
        Keywords.parse(Palette.class, String.valueOf(palette.getSelectedItem())).orElseThrow(),
        options.keySet().stream()
            .filter(option -> options.get(option).isSelected() && options.get(option).isEnabled())
            .collect(Collectors.toUnmodifiableSet()));
  }

  /** Starts from the usual scale and colours whenever the image comes to hold another quantity. */
  void suit(Optional<LidarImage> image) {
    // A tomogram is drawn as extinction is.
    Quantity quantity = image.map(LidarImage::quantity).orElse(Quantity.EXTINCTION);
    if (!suited.equals(Optional.of(quantity))) {
      suited = Optional.of(quantity);
      log.setSelected(
          Scale.usualFor(quantity) == Scale.LOG
              || image.filter(ViewBar::holdsHazeAndCloud).isPresent());
      min.value = Double.NaN;
      max.value = Double.NaN;
      palette.setSelectedItem(Keywords.of(Palette.usualFor(quantity)));
      Stream.of(log, min.field, max.field, palette)
          .forEach(control -> control.setEnabled(quantity != Quantity.LAYERS));
    }
  }

  /** Shows the limits that are in force, and offers the options that apply. */
  void describe(Shown shown, ColourScale colours) {
    min.suggest(colours.min());
    max.suggest(colours.max());
    unit.setText(shown.caption().typesetUnit());
    options.forEach((option, item) -> item.setEnabled(applies(option, shown)));
  }

  /** On a linear scale, cloud would leave the haze beside it black. */
  private static boolean holdsHazeAndCloud(LidarImage image) {
    Samples samples = new Samples(image);
    Spread spread =
        new Spread(
            IntStream.range(0, GRID * GRID)
                .mapToDouble(
                    i ->
                        samples.at(
                            (int) ((long) (i % GRID) * image.profiles() / GRID),
                            (int) ((long) i * image.bins() / GRID / GRID))),
            Scale.LINEAR);
    double dense = spread.at(DENSE_SHARE);
    return image.quantity().isExtinction() && dense > CLOUD && spread.at(0.5) < dense / CONTRAST;
  }

  private static boolean applies(Option option, Shown shown) {
    return switch (option) {
      case CORRECTION -> Shown.isCorrectable(shown.image());
      case SCREEN -> Signal.canScreen(shown);
      case LAYERS -> Overlays.hasLayers(shown);
      case REFERENCE -> Overlays.hasReference(shown);
      case QUALITY -> Overlays.judged(shown).isPresent();
      case FIT -> MolecularFits.suit(shown);
      case PROFILE -> true;
    };
  }

  private void addMenu(TimeHeightView view) {
    JPopupMenu menu = new JPopupMenu();
    for (Option option : Option.values()) {
      JCheckBoxMenuItem item = new JCheckBoxMenuItem(option.label, option.usual);
      item.setFont(FONT);
      item.addActionListener(
          event -> {
            if (option == Option.CORRECTION) {
              forgetLimits(view);
            } else {
              view.refresh();
            }
          });
      options.put(option, item);
      menu.add(item);
    }
    JButton button = new JButton("Show ▾");
    button.setComponentPopupMenu(menu);
    button.addActionListener(event -> menu.show(button, 0, button.getHeight()));
    add(button, "Layers, the reference range, quality and more.");
  }

  /** Limits that suit one scale or unit seldom suit the next. */
  private void forgetLimits(TimeHeightView view) {
    min.value = Double.NaN;
    max.value = Double.NaN;
    view.redraw();
  }

  private void addButton(String label, String help, Runnable action) {
    JButton button = new JButton(label);
    button.addActionListener(event -> action.run());
    add(button, help);
  }

  private void add(JComponent control, String help) {
    control.setFont(FONT);
    control.setToolTipText(help);
    // The keyboard stays with the chart, which hands it on to ImageJ.
    control.setFocusable(control instanceof JTextField);
    if (control instanceof JButton button) {
      button.setMargin(new Insets(2, 8, 2, 8));
    }
    panel.add(control);
  }

  /** A limit that the user has typed, or else in grey the one that the data suggest. */
  private static final class Limit {
    private final JTextField field = new JTextField(7);
    private String displayed = "";
    private double value = Double.NaN;

    Limit(TimeHeightView view) {
      field.addActionListener(event -> view.focus());
      field.addActionListener(event -> read(view));
      field.addFocusListener(
          new FocusAdapter() {
            @Override
            public void focusGained(FocusEvent event) {
              field.selectAll();
            }

            @Override
            public void focusLost(FocusEvent event) {
              read(view);
            }
          });
    }

    void suggest(double inForce) {
      // Text that differs from what was put there is still being typed.
      if (field.getText().equals(displayed)) {
        String text = Double.isNaN(value) ? Readout.number(inForce) : displayed;
        if (!text.equals(displayed)) {
          displayed = text;
          field.setText(text);
        }
        field.setForeground(Double.isNaN(value) ? Color.GRAY : Color.BLACK);
      }
    }

    private void read(TimeHeightView view) {
      String text = field.getText();
      if (text.equals(displayed)) {
        return;
      }
      try {
        value = text.isBlank() ? Double.NaN : new BigDecimal(text.strip()).doubleValue();
        displayed = text;
        view.redraw();
      } catch (NumberFormatException e) {
        field.setText(displayed);
        view.complain("A limit takes a number such as 2.5e-6, not '" + text + "'.");
      }
    }
  }
}
