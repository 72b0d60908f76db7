/** The height of the mixing layer, as a path through the drops of the signal over time. */
@Internal
package lidarj.scene.mixing;

import lidarj.core.Internal;
