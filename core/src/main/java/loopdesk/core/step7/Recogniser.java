package loopdesk.core.step7;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Plausibility;
import loopdesk.core.db.Role;
import loopdesk.core.db.Section;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.SourceNames;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Span;

/**
 * Recognises controllers by what they are made of. Their block numbers say nothing: plants
 * renumber.
 */
public final class Recogniser {
  private record Stamp(long value, String type, boolean system) {}

  /** The interface stamps of the library's blocks, which their instance DBs inherit. */
  private static final List<Stamp> STAMPS =
      List.of(
          new Stamp(0x019ED350_11EAL, "CONT_C", false),
          new Stamp(0x01A0B7B0_11EAL, "CONT_S", false),
          new Stamp(0x01A1D8C0_11EAL, "PULSEGEN", false),
          new Stamp(0x039B2320_114CL, "CONT_C", true),
          new Stamp(0x039B472E_114CL, "CONT_S", true),
          new Stamp(0x039B642A_114CL, "PULSEGEN", true),
          new Stamp(0x02FCE9D6_1BF5L, "TCONT_CP", false),
          new Stamp(0x030316F2_1A8EL, "PID_CP", false));

  private Recogniser() {}

  /** The stamp of a type's FB, or 0 if none is known. */
  public static long stampOf(BlockType type) {
    return STAMPS.stream()
        .filter(stamp -> stamp.type.equals(type.name()))
        .mapToLong(Stamp::value)
        .findFirst()
        .orElse(0);
  }

  /** The controllers in a DB, however deeply nested; {@code bytes} gives their values. */
  public static List<Found> byInterface(
      int db, CompiledInterface declared, Function<Span, Optional<byte[]>> bytes) {
    return declared.nests().stream().flatMap(nest -> match(db, nest, bytes).stream()).toList();
  }

  static Optional<Found> match(
      int db, CompiledInterface.Nest nest, Function<Span, Optional<byte[]>> bytes) {
    for (BlockType type : candidates()) {
      List<Variable> variables = type.variables();
      int agreeing = agreeing(type, nest);
      boolean whole =
          agreeing == variables.size() && (type.isPartial() || nest.length() == type.size());
      // A block of the user's own that merely starts with a multi-instance has the same first
      // types.
      boolean wrapper = nest.holdsAnotherAtItsStart();
      boolean parameters =
          variables.stream()
              .skip(agreeing)
              .allMatch(
                  variable -> variable.section() == Section.STAT && variable.kind() == Kind.STATE);
      if ((whole || parameters)
          && !wrapper
          && nest.length() >= type.size()
          && nest.offset() < 0xFFFF) {
        Location location = new Location(db, nest.offset());
        return bytes
            .apply(Span.inDb(db, nest.offset(), nest.length()))
            .map(
                values ->
                    Found.of(
                            Instance.of(type, values),
                            location,
                            nest.system() && type.hasSystemBlock(),
                            whole ? Found.Certainty.CERTAIN : Found.Certainty.SIMILAR)
                        .withNames(
                            new SourceNames(
                                "",
                                nest.number() == type.number() || nest.number() == 0
                                    ? ""
                                    : (nest.system() ? "SFB " : "FB ") + nest.number(),
                                nest.offset() == 0 && !nest.route().isEmpty(),
                                false)));
      }
    }
    return Optional.empty();
  }

  /** A type with parts is found through those. */
  private static List<BlockType> candidates() {
    return Catalog.types(BlockDefinition.Family.PLC).stream()
        .filter(type -> type.parts().isEmpty() && type.hasAddresses())
        .toList();
  }

  /** A type that is only partly published may have variables in the gaps between ours. */
  private static int agreeing(BlockType type, CompiledInterface.Nest nest) {
    int count = 0;
    for (CompiledInterface.Leaf leaf : nest.leaves()) {
      if (count == type.variables().size()) {
        break;
      }
      Variable variable = type.variables().get(count);
      long bit = 8L * (nest.offset() + variable.offset()) + variable.bit();
      if (leaf.equals(new CompiledInterface.Leaf(bit, CompiledInterface.code(variable.type())))) {
        count++;
      } else if (!type.isPartial() || leaf.bit() >= bit) {
        break;
      }
    }
    return count;
  }

  /** Where only block info is to be had: by stamp, or else by length and believable values. */
  public static List<Found> byInfo(
      int db, long stamp, int length, Function<Span, Optional<byte[]>> bytes) {
    Location location = new Location(db, 0);
    Function<BlockType, Optional<Instance>> read =
        type -> bytes.apply(Span.inDb(db, 0, length)).map(values -> Instance.of(type, values));
    for (Stamp known : STAMPS) {
      BlockType type = Catalog.type(known.type);
      if (known.value == stamp && fits(type, length)) {
        return read
            .apply(type)
            .map(instance -> Found.of(instance, location, known.system, Found.Certainty.STAMP))
            .stream()
            .toList();
      }
    }
    return candidates().stream()
        .filter(type -> type.size() == length)
        .flatMap(type -> read.apply(type).stream())
        .filter(Recogniser::isBelievable)
        .map(instance -> Found.of(instance, location, false, Found.Certainty.GUESS))
        .limit(1)
        .toList();
  }

  /** Whether an instance of the type can have this many bytes. */
  public static boolean fits(BlockType type, int length) {
    return type.isPartial() ? length >= type.size() : length == type.size();
  }

  /** Stricter than {@link Plausibility}: for guessing a type, zeros are not enough. */
  public static boolean isBelievable(Instance instance) {
    return Plausibility.doubt(instance).isEmpty()
        && !Arrays.equals(instance.toBytes(), new byte[instance.toBytes().length])
        && instance.type().role(Role.CYCLE).map(cycle -> instance.get(cycle) > 0).orElse(true);
  }
}
