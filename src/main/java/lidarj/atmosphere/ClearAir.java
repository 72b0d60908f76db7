package lidarj.atmosphere;

import lidarj.core.Geometry;
import lidarj.core.Internal;
import lidarj.core.LidarImage;
import lidarj.core.raster.Signals;

/** What the molecules do to a beam at one wavelength, bin by bin. */
@Internal
public final class ClearAir {
  private final double[] density;
  private final double[] column;
  private final double crossSection;
  private final double lidarRatio;

  private ClearAir(double[] density, double[] column, double wavelength) {
    this.density = density;
    this.column = column;
    this.crossSection = Rayleigh.crossSection(wavelength);
    this.lidarRatio = Rayleigh.lidarRatio(wavelength);
  }

  /** Along an image's beam at its wavelength, which it must have. */
  public static ClearAir along(LidarImage image, Atmosphere atmosphere) {
    return along(image.geometry(), atmosphere, Signals.requireWavelength(image));
  }

  /** Along a beam at a wavelength in nm. */
  public static ClearAir along(Geometry geometry, Atmosphere atmosphere, double wavelength) {
    double[] density = new double[geometry.bins()];
    double[] column = new double[geometry.bins()];
    double passed = 0;
    double lastRange = 0;
    double lastDensity = atmosphere.numberDensity(geometry.altitude());
    for (int bin = 0; bin < density.length; bin++) {
      density[bin] = atmosphere.numberDensity(geometry.altitudeOf(bin));
      if (geometry.range(bin) > 0) {
        passed += (geometry.range(bin) - lastRange) * (density[bin] + lastDensity) / 2;
        lastRange = geometry.range(bin);
        lastDensity = density[bin];
      }
      column[bin] = passed;
    }
    return new ClearAir(density, column, wavelength);
  }

  /** The same air at another wavelength in nm. */
  public ClearAir at(double wavelength) {
    return new ClearAir(density, column, wavelength);
  }

  /** Molecules in a cubic metre. */
  public double numberDensity(int bin) {
    return density[bin];
  }

  /** In 1/m. */
  public double extinction(int bin) {
    return density[bin] * crossSection;
  }

  /** In 1/(m sr). */
  public double backscatter(int bin) {
    return extinction(bin) / lidarRatio;
  }

  /** In sr. */
  public double lidarRatio() {
    return lidarRatio;
  }

  /** One way, from the lidar to the bin's centre. */
  public double opticalDepth(int bin) {
    return column[bin] * crossSection;
  }

  /** The range-corrected elastic signal of a calibrated lidar in air without particles. */
  public double attenuatedBackscatter(int bin) {
    return backscatter(bin) * Math.exp(-2 * opticalDepth(bin));
  }
}
