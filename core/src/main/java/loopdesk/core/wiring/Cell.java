package loopdesk.core.wiring;

import java.util.Optional;
import loopdesk.core.db.S7Type;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;

/**
 * A run of bits in the CPU's memory.
 *
 * @param db the DB's number; for temps, a number that tells one call's from another's; else 0
 * @param start eight times the byte, plus the bit
 */
record Cell(Space space, int db, int start, int width) {
  static final int BITS_IN_A_SPACE = 8 << 16;

  enum Space {
    PERIPHERAL,
    INPUT,
    OUTPUT,
    MEMORY,
    DB,
    TEMP
  }

  static Cell of(Address address) {
    Space space = Space.valueOf(address.area().name());
    return new Cell(
        space, address.db(), 8 * address.offset() + address.bit(), widthOf(address.type()));
  }

  static int widthOf(S7Type type) {
    return type == S7Type.BOOL ? 1 : 8 * type.size();
  }

  int end() {
    return start + width;
  }

  boolean overlaps(Cell other) {
    return space == other.space && db == other.db && start < other.end() && other.start < end();
  }

  boolean covers(Cell other) {
    return overlaps(other) && start <= other.start && other.end() <= end();
  }

  Cell part(int from, int bits) {
    return new Cell(space, db, start + from, bits);
  }

  /** The type that says no more than its width does. */
  S7Type rawType() {
    return switch (width) {
      case 1 -> S7Type.BOOL;
      case 8 -> S7Type.BYTE;
      case 16 -> S7Type.WORD;
      default -> S7Type.DWORD;
    };
  }

  /** Empty where a PC cannot reach it. */
  Optional<Address> address(S7Type type) {
    return space == Space.PERIPHERAL || space == Space.TEMP
        ? Optional.empty()
        : Optional.of(new Address(Area.valueOf(space.name()), db, start / 8, start % 8, type));
  }

  @Override
  public String toString() {
    return address(rawType())
        .map(Address::toString)
        .orElseGet(
            () -> (space == Space.TEMP ? "L" : "PI") + rawType().name().charAt(0) + start / 8);
  }
}
