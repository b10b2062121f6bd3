package qaprlt2.cuda;

import qaprlt2.bound.BoundMethod;
import qaprlt2.bound.Bounder;
import qaprlt2.bound.auction.AuctionMethod;
import qaprlt2.bound.smooth.SmoothBounder;

/** A bound method as it runs on a device. */
sealed interface DeviceMethod {
  /** The most free facilities: a block's tables must fit its shared memory. */
  int MAX_SIZE = 64;

  /** The device's form of the auction method, or else of the smoothed level 2. */
  static DeviceMethod of(BoundMethod method) {
    return method instanceof AuctionMethod auction ? new Auction(auction) : new Smooth(method);
  }

  BoundMethod onCpu();

  /** How far a bound may lie from the CPU's, as a part of it. */
  double tolerance();

  long workspaceBytes(int size);

  /** A bounder that allocates on first use. */
  Bounder newBounder(Device device, int maxSize, Shelf warmStarts);

  /** All in integers, so a device gives the CPU's bits. */
  record Auction(AuctionMethod onCpu) implements DeviceMethod {
    @Override
    public double tolerance() {
      return 0;
    }

    @Override
    public long workspaceBytes(int size) {
      return CudaAuctionKernels.bytes(size);
    }

    @Override
    public Bounder newBounder(Device device, int maxSize, Shelf warmStarts) {
      return onCpu.newBounder(() -> new CudaAuctionKernels(device, maxSize, warmStarts));
    }
  }

  /** Soft minima are summed in floats, and in another order than on the CPU. */
  record Smooth(BoundMethod onCpu) implements DeviceMethod {
    @Override
    public double tolerance() {
      return 1e-3;
    }

    @Override
    public long workspaceBytes(int size) {
      return CudaSmoothKernels.bytes(size);
    }

    @Override
    public Bounder newBounder(Device device, int maxSize, Shelf warmStarts) {
      return new SmoothBounder(() -> new CudaSmoothKernels(device, maxSize, warmStarts));
    }
  }
}
