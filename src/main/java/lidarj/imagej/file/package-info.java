/** The files that commands read and write for ImageJ. */
@Internal
package lidarj.imagej.file;

import lidarj.core.Internal;
