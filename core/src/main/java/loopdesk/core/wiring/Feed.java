package loopdesk.core.wiring;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Part;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;

/**
 * What feeds one input of a controller.
 *
 * @param words the answer in a few words, such as "a constant in FB110"
 * @param source the one cell behind a copy or a conversion
 * @param constant the value of a constant, as {@code Instance.get} would give it
 * @param via the cells in between, which the program overwrites too; nearest first
 * @param writers those that write the source now and then; for {@code SOMETIMES}, the input
 */
@Internal
public record Feed(
    Variable variable,
    Type type,
    String words,
    Optional<Source> source,
    OptionalDouble constant,
    List<String> via,
    List<Writer> writers) {

  /** The classes of wiring. */
  public enum Type {
    /** No write was found outside the start-up OBs. */
    UNWIRED,
    /** Written only under a condition. */
    SOMETIMES,
    CONSTANT,
    COPY,
    /** One cell, changed by constants alone. */
    CONVERSION,
    /** One of several, chosen at run time. */
    SELECTED,
    COMPUTED,
    UNKNOWN,
    /** Not traced, but seen online to move by itself or to be overwritten. */
    SEEN,
    /** The user has said where it is written. */
    BOUND;

    /** Whether the program is known to overwrite the input before every call. */
    public boolean isOverwritten() {
      return this != UNWIRED && this != SOMETIMES && this != UNKNOWN && this != BOUND;
    }

    /** As the command line spells it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** In a word of the current language. */
    public String label() {
      return Texts.of("wiring").get("class." + name());
    }
  }

  /**
   * A cell that keeps what is written to it.
   *
   * @param name such as {@code DB15.DBD88} or {@code PIW256}
   * @param symbol empty if it has none
   * @param address with the type that the program reads it as; empty for a peripheral input
   * @param scales several if the program chooses among them; none if it is not linear
   */
  public record Source(String name, String symbol, Optional<Address> address, List<Scale> scales) {
    /** Whether a value that a PC writes there can hold. */
    public boolean isWritable() {
      return address.filter(at -> at.area() != Area.INPUT).isPresent();
    }
  }

  /**
   * The input is {@code factor · source + offset}, each in its own type's unit: a TIME in ms, a
   * BOOL as 0 or 1. So an inverted bit has factor −1 and offset 1.
   *
   * @param rounds whether the program drops a fraction on the way
   */
  public record Scale(double factor, double offset, boolean rounds) {}

  /**
   * A write that happens only under a condition.
   *
   * @param path the calls that lead to it, such as {@code OB1@80 > FB20@4776}
   * @param value what it writes, in words
   */
  public record Writer(BlockId block, String path, String value) {}

  /** Where to write in place of the input, and how the program scales what is there. */
  public record Suggestion(Address address, Scale scale) {}

  public static Feed of(Variable variable, Type type, String words) {
    return new Feed(
        variable, type, words, Optional.empty(), OptionalDouble.empty(), List.of(), List.of());
  }

  /** The same, for the controller as a part of a loop. */
  public Feed within(Part part) {
    return new Feed(part.member(variable), type, words, source, constant, via, writers);
  }

  /** Present only if there is one writable source with one linear scale. */
  public Optional<Suggestion> suggestion() {
    return source
        .filter(from -> from.isWritable() && from.scales.size() == 1)
        .flatMap(from -> from.address.map(at -> new Suggestion(at, from.scales.get(0))));
  }

  /** What becomes of a value that is written to the input, in a sentence. */
  public String advice() {
    boolean reachable = source.filter(Source::isWritable).isPresent();
    return reachable
        ? Texts.of("wiring").get("advice.source", source.orElseThrow().name)
        : Texts.of("wiring").get("advice." + (type.isOverwritten() ? "overwritten" : type.name()));
  }
}
