/** The path through water, and the beam that spreads along it. */
@Internal
package lidarj.inversion.ocean;

import lidarj.core.Internal;
