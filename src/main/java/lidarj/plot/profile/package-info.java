/** Charts of values over range. */
@Internal
package lidarj.plot.profile;

import lidarj.core.Internal;
