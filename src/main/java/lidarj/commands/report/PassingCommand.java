package lidarj.commands.report;

import java.io.File;
import lidarj.core.Quantity;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.preprocess.DeadTime;
import org.scijava.plugin.Parameter;
import org.scijava.widget.FileWidget;

/**
 * The keys of Open, Preprocess and the automatic inversion, for a command that passes them on. None
 * has a default here, so that the station file and then each command's own can fill the rest.
 */
@SuppressWarnings("unused") // They are read by their keys.
abstract class PassingCommand extends LidarCommand {
  @Parameter(
      label = "Channel",
      description = "An id such as BC0, or a wavelength such as 355 for both its channels.",
      required = false,
      persist = false)
  @Key(omitted = "the best for aerosol")
  private String channel;

  @Parameter(
      label = "Start",
      description = "The first time, as in 2024-03-09T06:15 or 06:15.",
      required = false,
      persist = false)
  @Key(folded = true)
  private String start;

  @Parameter(
      label = "End",
      description = "The first time that is left out.",
      required = false,
      persist = false)
  @Key(folded = true)
  private String end;

  @Parameter(
      label = "Time zone",
      description = "That of the files' clock.",
      required = false,
      persist = false)
  @Key(omitted = "UTC", folded = true)
  private String timeZone;

  @Parameter(
      label = "Bin width",
      description = "For a file that only counts its bins.",
      required = false,
      persist = false)
  @Key(unit = "m", folded = true)
  private Double binWidth;

  @Parameter(
      label = "Wavelength",
      description = "Of the elastic channel.",
      required = false,
      persist = false)
  @Key(unit = "nm", omitted = "as recorded", folded = true)
  private Double wavelength;

  @Parameter(
      label = "Zenith angle",
      description = "The beam's angle from the vertical.",
      required = false,
      persist = false)
  @Key(unit = "°", omitted = "as recorded, else 0", folded = true)
  private Double zenith;

  @Parameter(
      label = "Altitude",
      description = "The lidar's height above sea level.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "as recorded, else 0", folded = true)
  private Double altitude;

  @Parameter(
      label = "Signal",
      description = "Either raw or range-corrected.",
      required = false,
      persist = false)
  @Key(omitted = "as recorded", folded = true)
  private String signal;

  @Parameter(
      label = "Quantity",
      description = "What the values are.",
      required = false,
      persist = false)
  @Key(omitted = "as recorded", folded = true)
  private Quantity quantity;

  @Parameter(
      label = "Dead time",
      description = "Of the photon counters, often 3 to 4 ns.",
      required = false,
      persist = false)
  @Key(unit = "ns")
  private Double deadTime;

  @Parameter(
      label = "Dead time model",
      description = "How the counters lose photons.",
      required = false,
      persist = false)
  @Key(folded = true)
  private DeadTime.Model deadTimeModel;

  @Parameter(
      label = "Average profiles",
      description = "The number of profiles in each mean. 0 averages all.",
      required = false,
      persist = false)
  @Key(omitted = "as the noise needs", folded = true)
  private Integer averageProfiles;

  @Parameter(
      label = "Bin shift",
      description = "How late the channels record.",
      required = false,
      persist = false)
  @Key(unit = "bins", folded = true)
  private Double binShift;

  @Parameter(
      label = "Background",
      description = "The method, as in Preprocess Lidar Signal...",
      required = false,
      persist = false)
  @Key(folded = true)
  private String background;

  @Parameter(
      label = "Background from",
      description = "The near end of the range that gives the background.",
      required = false,
      persist = false)
  @Key(unit = "m", folded = true)
  private Double backgroundFrom;

  @Parameter(
      label = "Background to",
      description = "The far end of that range.",
      required = false,
      persist = false)
  @Key(unit = "m", folded = true)
  private Double backgroundTo;

  @Parameter(
      label = "Dark",
      description = "A file or folder recorded with the telescope covered.",
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(folded = true)
  private File dark;

  @Parameter(
      label = "Overlap",
      description = "A table of range and overlap, from 0 to 1.",
      required = false,
      persist = false)
  @Key(folded = true)
  private File overlap;

  @Parameter(
      label = "Least overlap",
      description = "Bins with less overlap than this are left out.",
      required = false,
      persist = false)
  @Key(folded = true)
  private Double minOverlap;

  @Parameter(
      label = "Average bins",
      description = "The number of bins in each mean.",
      required = false,
      persist = false)
  @Key(omitted = "as the size needs", folded = true)
  private Integer averageBins;

  @Parameter(
      label = "Sounding",
      description = "A file of pressure and temperature, or a folder of them.",
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = "US Standard Atmosphere 1976")
  private File sounding;

  @Parameter(
      label = "Lidar ratio",
      description = "Of the aerosol.",
      required = false,
      persist = false)
  @Key(unit = "sr", omitted = "50")
  private Double lidarRatio;

  @Parameter(
      label = "From",
      description = "The near end of the path.",
      required = false,
      persist = false)
  @Key(unit = "m", folded = true)
  private Double from;

  @Parameter(
      label = "To",
      description = "The far end of the path.",
      required = false,
      persist = false)
  @Key(unit = "m", folded = true)
  private Double to;

  @Parameter(
      label = "Uncertainty",
      description = "The number of Monte Carlo draws.",
      required = false,
      persist = false)
  @Key(unit = "draws", omitted = "30", folded = true)
  private Integer uncertainty;

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same uncertainty.",
      required = false,
      persist = false)
  @Key(folded = true)
  private Long seed;

  @Parameter(
      label = "Spread of the lidar ratio",
      description = "Its standard deviation in the uncertainty.",
      required = false,
      persist = false)
  @Key(unit = "sr", omitted = "a fifth of it")
  private Double lidarRatioSpread;
}
