/** Small helpers that know nothing of lidar. */
@Internal
package lidarj.core.util;

import lidarj.core.Internal;
