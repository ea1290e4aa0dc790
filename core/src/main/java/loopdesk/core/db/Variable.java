package loopdesk.core.db;

import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/**
 * One variable of a block, declared once; see {@link Declaration}. Being a record, a constant
 * Variable lets the JIT fold its offset into the block's code.
 *
 * @param offset in bytes from the start of the instance
 * @param group the key of its box on the parameter page, or empty if it has no place there
 * @param enabledBy the name of the BOOL that decides whether it has an effect, or empty
 * @param enabledWhen the value of that BOOL for which it has
 * @param textKey {@code area/key} of its plain name; {@code key.help} is its meaning
 */
public record Variable(
    String name,
    S7Type type,
    int offset,
    int bit,
    Section section,
    Kind kind,
    double initial,
    Unit unit,
    double min,
    double max,
    String group,
    String enabledBy,
    boolean enabledWhen,
    String textKey) {

  /** The plain name in the current language, or the S7 name if it has none. */
  public String label() {
    return text("", name);
  }

  /** What it does, in a sentence or two; empty if it has no description. */
  public String help() {
    return text(".help", "");
  }

  /** The heading of its box on the parameter page. */
  public String groupLabel() {
    Texts own = Texts.of(textKey.substring(0, textKey.indexOf('/')));
    return (own.has("group." + group) ? own : Texts.of("db")).get("group." + group);
  }

  /** The name without those of the parts and structures that hold it. */
  @Internal
  public String shortName() {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** The address within the instance as STEP 7 lists it, such as {@code 20.0}. */
  public String address() {
    return offset + "." + bit;
  }

  /** The same variable as a member of a multi-instance or structure. */
  Variable within(String part, int partOffset) {
    return new Variable(
        part + "." + name,
        type,
        partOffset + offset,
        bit,
        section,
        kind,
        initial,
        unit,
        min,
        max,
        group,
        enabledBy.isEmpty() ? "" : part + "." + enabledBy,
        enabledWhen,
        textKey);
  }

  /** Looks for {@code TYPE.NAME} in the type's area, then for a {@code NAME} that types share. */
  private String text(String suffix, String fallback) {
    int slash = textKey.indexOf('/');
    Texts texts = Texts.of(textKey.substring(0, slash));
    String own = textKey.substring(slash + 1) + suffix;
    String shared = own.substring(own.indexOf('.') + 1);
    return texts.has(own) ? texts.get(own) : texts.has(shared) ? texts.get(shared) : fallback;
  }

  @Override
  public String toString() {
    return name;
  }
}
