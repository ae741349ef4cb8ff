/**
 * The host's side of a {@link org.cepstra.device.Device}. {@link org.cepstra.device.DeviceBackend} prepares kernels as
 * stages. A call cuts its batch into pieces that fit the device, and turns each piece into one {@link
 * org.cepstra.device.Job}: an upload, a graph of launches and a download.
 */
@NullMarked
package org.cepstra.device;

import org.jspecify.annotations.NullMarked;
