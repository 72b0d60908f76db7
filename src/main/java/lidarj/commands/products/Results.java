package lidarj.commands.products;

import ij.ImagePlus;
import lidarj.core.Retrieval;
import lidarj.imagej.bridge.Outputs;

/** Hands a product to the outputs. */
final class Results {
  private Results() {}

  /** Its images, its table, and the standard deviation of the main image. */
  static void add(Outputs outputs, ImagePlus source, Retrieval product) {
    outputs.retrieval(source.getTitle(), product, product.image().uncertainty().stream().toList());
  }
}
