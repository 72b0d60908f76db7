/** The one integration along the beam that serves every elastic method. */
@Internal
package lidarj.core.sweep;

import lidarj.core.Internal;
