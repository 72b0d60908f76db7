/** Pressure and temperature over height, and how the air scatters light. */
package lidarj.atmosphere;
