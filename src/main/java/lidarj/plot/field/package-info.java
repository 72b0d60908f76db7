/** The time-height chart, which the window and the quicklook share. */
@Internal
package lidarj.plot.field;

import lidarj.core.Internal;
