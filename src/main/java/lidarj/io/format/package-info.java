/** What a reader of lidar files is. Each family of instruments has a package below. */
@Internal
package lidarj.io.format;

import lidarj.core.Internal;
