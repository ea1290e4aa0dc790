package loopdesk.core.step7;

import java.util.Locale;
import java.util.Optional;
import loopdesk.core.base.InputException;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Addresses;

/**
 * A row of a symbol table.
 *
 * @param address without blanks, such as {@code MD34} or {@code DB50}
 * @param type as declared, such as {@code REAL} or {@code FB41}
 */
public record Symbol(String name, String address, String type, String comment) {
  public Symbol {
    name = name.strip();
    address = address.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
    type = type.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
    comment = comment.strip();
  }

  /** Its place in the CPU, if it is one value that can be recorded. */
  public Optional<Address> signal() {
    try {
      return Optional.of(Addresses.parse(type.isEmpty() ? address : address + ":" + type));
    } catch (InputException blockOrTimer) {
      return Optional.empty();
    }
  }
}
