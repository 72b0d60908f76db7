/** Reading and writing an image by rows, strips and profiles, in parallel. */
@Internal
package lidarj.core.raster;

import lidarj.core.Internal;
