package loopdesk.core.db;

/**
 * The elementary S7 types. A value of any of them is exact as a double: BOOL is 0 or 1; TIME,
 * S5TIME and TIME_OF_DAY are in ms; DATE is in days since 1990.
 */
public enum S7Type {
  BOOL(1, 0, 1),
  BYTE(1, 0, 255),
  CHAR(1, 0, 255),
  WORD(2, 0, 65535),
  /** A WORD that carries a signed analog value, as PV_PER and LMN_PER do. */
  ANALOG_WORD(2, Short.MIN_VALUE, Short.MAX_VALUE),
  INT(2, Short.MIN_VALUE, Short.MAX_VALUE),
  DWORD(4, 0, 4294967295.0),
  DINT(4, Integer.MIN_VALUE, Integer.MAX_VALUE),
  REAL(4, -Float.MAX_VALUE, Float.MAX_VALUE),
  TIME(4, Integer.MIN_VALUE, Integer.MAX_VALUE),
  S5TIME(2, 0, 9_990_000),
  DATE(2, 0, 65535),
  TIME_OF_DAY(4, 0, 86_399_999),
  BLOCK_DB(2, 0, 65535),
  BLOCK_FC(2, 0, 65535);

  private final int size;
  private final double min;
  private final double max;

  S7Type(int size, double min, double max) {
    this.size = size;
    this.min = min;
    this.max = max;
  }

  /** Bytes taken; for a BOOL, the byte that holds it. */
  public int size() {
    return size;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  /** The name that STEP 7 declares it by. */
  public String s7Name() {
    return this == ANALOG_WORD ? "WORD" : name();
  }

  /** The value as it would read back after being stored. */
  public double stored(double value) {
    byte[] bytes = new byte[size];
    write(bytes, 0, 0, value);
    return read(bytes, 0, 0);
  }

  public double read(byte[] bytes, int at, int bit) {
    return switch (this) {
      case REAL -> Float.intBitsToFloat(Bytes.getInt(bytes, at));
      case BOOL -> Bytes.getBit(bytes, at, bit) ? 1 : 0;
      case BYTE, CHAR -> bytes[at] & 0xFF;
      case WORD, DATE, BLOCK_DB, BLOCK_FC -> Bytes.getShort(bytes, at) & 0xFFFF;
      case INT, ANALOG_WORD -> Bytes.getShort(bytes, at);
      case DINT, TIME, TIME_OF_DAY -> Bytes.getInt(bytes, at);
      case DWORD -> (double) Integer.toUnsignedLong(Bytes.getInt(bytes, at));
      case S5TIME -> fromS5Time(Bytes.getShort(bytes, at));
    };
  }

  /** Stores a value; whole-number types round it and saturate at their range. */
  public void write(byte[] bytes, int at, int bit, double value) {
    switch (this) {
      case REAL -> Bytes.setInt(bytes, at, Float.floatToRawIntBits((float) value));
      case BOOL -> Bytes.setBit(bytes, at, bit, value != 0);
      case BYTE, CHAR -> bytes[at] = (byte) whole(value);
      case WORD, DATE, BLOCK_DB, BLOCK_FC, INT, ANALOG_WORD ->
          Bytes.setShort(bytes, at, (int) whole(value));
      case DINT, TIME, TIME_OF_DAY, DWORD -> Bytes.setInt(bytes, at, (int) whole(value));
      case S5TIME -> Bytes.setShort(bytes, at, toS5Time((int) whole(value)));
    }
  }

  private long whole(double value) {
    return (long) Math.rint(Math.max(min, Math.min(max, value)));
  }

  private static double fromS5Time(int word) {
    int count = (word >> 8 & 15) * 100 + (word >> 4 & 15) * 10 + (word & 15);
    return count * Math.pow(10, 1 + (word >> 12 & 3));
  }

  private static int toS5Time(int millis) {
    int base = 0;
    int count = millis / 10;
    for (; count > 999; base++) {
      count /= 10;
    }
    return base << 12 | (count / 100) << 8 | (count / 10 % 10) << 4 | count % 10;
  }
}
