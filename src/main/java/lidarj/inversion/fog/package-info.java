/** Paths through fog, and through haze into cloud. */
@Internal
package lidarj.inversion.fog;

import lidarj.core.Internal;
