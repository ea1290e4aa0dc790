package loopdesk.core.step7;

import java.text.Normalizer;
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
    name = plain(name);
    address = plain(address).replaceAll("\\s", "").toUpperCase(Locale.ROOT);
    type = plain(type).replaceAll("\\s", "").toUpperCase(Locale.ROOT);
    comment = plain(comment);
  }

  /** With accents and blanks as they are typed, so that a search finds it. */
  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ').strip();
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
