/** Logs of ceilometers that send Vaisala's messages, Campbell's among them. */
@Internal
package lidarj.io.format.vaisala;

import lidarj.core.Internal;
