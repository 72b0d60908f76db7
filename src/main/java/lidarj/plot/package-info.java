/**
 * Pictures with axes, as PNG or SVG: a {@link lidarj.plot.Quicklook}, a {@link
 * lidarj.plot.ProfilePlot} and a {@link lidarj.plot.SeriesPlot}. They need no display.
 */
package lidarj.plot;
