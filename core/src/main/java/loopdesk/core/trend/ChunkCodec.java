package loopdesk.core.trend;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.hipparchus.util.ArithmeticUtils;

/** Packs points losslessly; see docs/file-formats.md. Not thread-safe. */
final class ChunkCodec implements AutoCloseable {
  static final int MOST_POINTS = 4096;
  private static final int HEADER = 11;

  /** Deflating fewer points than this saves nothing. */
  private static final int WORTH_DEFLATING = 16;

  private final Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
  private final Inflater inflater = new Inflater(true);
  private final byte[] plain = new byte[16 * MOST_POINTS];
  private final byte[] packed = new byte[17 * MOST_POINTS];
  private final long[] words = new long[MOST_POINTS];

  byte[] encode(Points points, int from, int to) {
    int count = to - from;
    long tick = 0;
    boolean narrow = true;
    for (int i = from; i < to; i++) {
      tick = i == from ? 0 : ArithmeticUtils.gcd(tick, points.time(i) - points.time(i - 1));
      narrow &= Double.compare((float) points.value(i), points.value(i)) == 0;
    }
    tick = Math.max(1, tick);
    for (int i = 0; i < count; i++) {
      words[i] = i == 0 ? 0 : (points.time(from + i) - points.time(from + i - 1)) / tick;
    }
    int timeBytes = spread(count, 0);
    long before = 0;
    for (int i = 0; i < count; i++) {
      double value = points.value(from + i);
      long bits = narrow ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
      long step = narrow ? (int) (bits - before) : bits - before;
      words[i] = (step << 1) ^ (step >> 63);
      before = bits;
    }
    int valueBytes = spread(count, timeBytes * count);
    ByteBuffer out =
        ByteBuffer.wrap(packed)
            .put((byte) (narrow ? 4 : 8))
            .put((byte) timeBytes)
            .put((byte) valueBytes)
            .putLong(tick);
    deflater.reset();
    deflater.setLevel(count < WORTH_DEFLATING ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
    deflater.setInput(plain, 0, (timeBytes + valueBytes) * count);
    deflater.finish();
    while (!deflater.finished()) {
      deflater.deflate(out);
    }
    return Arrays.copyOf(packed, out.position());
  }

  /** Lays out the lowest bytes of all words, then the next, as far as any word reaches. */
  private int spread(int count, int at) {
    long all = 0;
    for (int i = 0; i < count; i++) {
      all |= words[i];
    }
    int planes = (Long.SIZE + 7 - Long.numberOfLeadingZeros(all)) / 8;
    for (int plane = 0; plane < planes; plane++) {
      for (int i = 0; i < count; i++) {
        plain[at + plane * count + i] = (byte) (words[i] >>> (8 * plane));
      }
    }
    return planes;
  }

  /** Appends the chunk's points, the first of which is at {@code start}. */
  void decode(byte[] data, int count, long start, Points into) throws DataFormatException {
    if (count < 1
        || count > MOST_POINTS
        || data.length < HEADER
        || Byte.toUnsignedInt(data[1]) > 8
        || Byte.toUnsignedInt(data[2]) > 8) {
      throw new DataFormatException("chunk header");
    }
    inflater.reset();
    inflater.setInput(data, HEADER, data.length - HEADER);
    if (inflater.inflate(plain) != (data[1] + data[2]) * count) {
      throw new DataFormatException("chunk length");
    }
    long tick = ByteBuffer.wrap(data).getLong(3);
    long time = start;
    long bits = 0;
    for (int i = 0; i < count; i++) {
      time += tick * gather(i, data[1], count);
      long step = gather(data[1] * count + i, data[2], count);
      bits += (step >>> 1) ^ -(step & 1);
      into.add(
          time, data[0] == 4 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits));
    }
  }

  private long gather(int at, int planes, int count) {
    long word = 0;
    for (int plane = 0; plane < planes; plane++) {
      word |= (plain[at + plane * count] & 0xFFL) << (8 * plane);
    }
    return word;
  }

  @Override
  public void close() {
    deflater.end();
    inflater.end();
  }
}
