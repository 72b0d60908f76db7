/** Vertical cross-sections of a gas from the ground returns of an airborne DIAL. */
package lidarj.tomography;
