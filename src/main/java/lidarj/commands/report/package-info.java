/** The command that goes from a file to a report. */
@Internal
package lidarj.commands.report;

import lidarj.core.Internal;
