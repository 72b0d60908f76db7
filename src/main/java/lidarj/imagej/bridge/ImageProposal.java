package lidarj.imagej.bridge;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.imagej.image.ImageConversion;
import lidarj.imagej.image.OpenImages;

/** Picks the two images with which the dialog of a {@link Paired} command opens. */
final class ImageProposal {
  private ImageProposal() {}

  private record Candidate(ImagePlus shown, LidarImage image) {}

  /** Prefers the current image, and then the newest ones, even if no pair suits. */
  static List<ImagePlus> of(Paired command) {
    ImagePlus current = OpenImages.current();
    // ImageJ counts its ids downward.
    List<Candidate> open =
        OpenImages.titles().stream()
            .map(WindowManager::getImage)
            .sorted(
                Comparator.comparingInt(
                    image -> image.equals(current) ? Integer.MIN_VALUE : image.getID()))
            .flatMap(
                shown ->
                    ImageConversion.find(shown).map(image -> new Candidate(shown, image)).stream())
            .toList();
    if (open.size() < 2) {
      throw new LidarException("This command needs two lidar images. Open or make them first.");
    }
    for (int i = 0; i < open.size(); i++) {
      Candidate one = open.get(i);
      Optional<List<ImagePlus>> pair =
          open.stream()
              .skip(i + 1L)
              .flatMap(other -> ordered(command, one, other).stream())
              .findFirst();
      if (pair.isPresent()) {
        return pair.get();
      }
    }
    return List.of(open.get(0).shown(), open.get(1).shown());
  }

  private static Optional<List<ImagePlus>> ordered(Paired command, Candidate one, Candidate other) {
    if (one.image().bins() != other.image().bins()
        || one.image().profiles() != other.image().profiles()) {
      return Optional.empty();
    }
    if (command.suits(one.image(), other.image())) {
      return Optional.of(List.of(one.shown(), other.shown()));
    }
    return command.suits(other.image(), one.image())
        ? Optional.of(List.of(other.shown(), one.shown()))
        : Optional.empty();
  }
}
