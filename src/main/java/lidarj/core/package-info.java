/**
 * The lidar image, its geometry and quantities, and the row sweep that every elastic method uses.
 */
package lidarj.core;
