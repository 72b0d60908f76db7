/** The gates and the layer of a cirrus cloud. */
@Internal
package lidarj.inversion.cirrus;

import lidarj.core.Internal;
