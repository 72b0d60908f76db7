/** Lidar images and tomograms as ImageJ images, with their properties and tables. */
@Internal
package lidarj.imagej.image;

import lidarj.core.Internal;
