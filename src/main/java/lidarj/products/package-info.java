/** What stations publish: calibration, layers, depolarisation, dust and water vapour. */
package lidarj.products;
