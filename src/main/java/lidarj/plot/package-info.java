/** Pictures of lidar images: time-height quicklooks and charts of profiles, as PNG and SVG. */
package lidarj.plot;
