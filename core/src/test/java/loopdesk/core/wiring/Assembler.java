package loopdesk.core.wiring;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns statement list into MC7, for tests. Statements end with a semicolon or a line.
 *
 * <p>Operands are {@code MD20}, {@code M1.0}, {@code DB10.DBD4}, {@code DID[AR2,8.0]}, {@code
 * D[AR1,0.0]}, {@code DBD[LD4]}, and {@code #D0} for an FC's first parameter. Constants are {@code
 * 5}, {@code L#5}, {@code 1.5} and {@code P#M20.0}. {@code RAW} takes hex bytes.
 */
public final class Assembler {
  private static final List<String> AREAS = List.of("P", "I", "Q", "M", "DB", "DI", "L", "V");
  private static final List<String> CHECKS = List.of("A", "AN", "O", "ON", "X", "XN");
  private static final List<String> ACTS = List.of("S", "R", "=", "", "FP", "FN");
  private static final Pattern OPERAND =
      Pattern.compile(
          "(?:DB(\\d+)\\.)?(DB|DI|PI?|[IQMLV#]|)([XBWD]?)(?:([\\d.]+)|\\[AR(\\d),([\\d.]+)]|\\[LD(\\d+)])");
  private static final Map<String, String> FIXED =
      table(
          """
          +I 7900  -I 5900  *I 6004  /I 6000  +D 600D  -D 6009  *D 600A  /D 600E  +R 600F  -R 600B
          *R 6007  /R 6003  NEGR 6006  NEGI 0900  ABS 6002  SQRT 6014  ITD 681E  DTR 6806  RND 685C
          TRUNC 685F  TAK 7002  CDB FB7C  SET 681D  CLR 681C  SAVE 682C  NOT 682D  A( BA00  O( BB00
          AN( FFF1  ) BF00  O FB00  ==I 2180  <>I 2160  <I 2140  >=I 21A0  >R 3120  <R 3140
          <=R 31C0  BEU 6501  BEC 0500  LAR1 FE04  LAR2 FE0C  TAR2 FE0D  +AR1 FE06  PUSH 682E  POP 683E
          """);
  private static final Map<String, String> JUMPS =
      table("JU 700B  LOOP 7008  JC FFF8  JCN FFB8  JNB FF98  JP FF28");

  private final ByteBuffer out = ByteBuffer.allocate(1 << 16);
  private final Map<String, Integer> labels = new HashMap<>();
  private final Map<Integer, String> jumps = new HashMap<>();

  private Assembler() {}

  /** The block's code, with its end added. */
  public static byte[] assemble(String source) {
    Assembler assembler = new Assembler();
    for (String statement : source.split("[;\n]", -1)) {
      assembler.statement(new ArrayList<>(List.of(statement.strip().split("\\s+", -1))));
    }
    ByteBuffer out = assembler.out.putShort((short) 0x6500);
    assembler.jumps.forEach(
        (at, label) -> out.putShort(at + 2, (short) ((assembler.labels.get(label) - at) / 2)));
    byte[] code = new byte[out.position()];
    out.get(0, code);
    return code;
  }

  /** The call of an FB with a DB of its own, as the editors frame it. */
  public static String call(int fb, int db, String inputs) {
    return "; CDB; OPN DI%d; TAR2 LD200; %s; LAR2 P#DBX0.0; UC FB%d; LAR2 LD200; CDB;"
        .formatted(db, inputs, fb);
  }

  /** The call of a multi-instance. Its inputs are at {@code DI[AR2, offset + …]}. */
  public static String callMember(int fb, int offset, String inputs) {
    return "; L DINO; T LW204; CDB; OPN DI[LW204]; TAR2 LD200; %s; +AR2 P#%d.0; UC FB%d; LAR2 LD200; CDB;"
        .formatted(inputs, offset, fb);
  }

  /** Builds an ANY for bytes of a DB in the temps. */
  public static String any(int temp, int db, int offset, int bytes) {
    return "; L 4098; T LW%d; L %d; T LW%d; L %d; T LW%d; L P#DBX%d.0; T LD%d;"
        .formatted(temp, bytes, temp + 2, db, temp + 4, offset, temp + 6);
  }

  private static Map<String, String> table(String text) {
    String[] words = text.strip().split("\\s+", -1);
    Map<String, String> table = new HashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      table.put(words[i], words[i + 1]);
    }
    return table;
  }

  private void statement(List<String> words) {
    while (!words.isEmpty() && words.get(0).endsWith(":")) {
      labels.put(words.remove(0).replace(":", ""), out.position());
    }
    String name = words.isEmpty() ? "" : words.get(0);
    if (words.size() == 1 && !name.isEmpty()) {
      hex(FIXED.get(name));
    } else if (JUMPS.containsKey(name)) {
      jumps.put(out.position(), words.get(1));
      hex(JUMPS.get(name) + "0000");
    } else if (name.equals("UC") || name.equals("CC")) {
      callBlock(name.equals("CC"), words.get(1), words.subList(2, words.size()));
    } else if (!name.isEmpty()) {
      withOperand(name, words.get(1));
    }
  }

  private void withOperand(String name, String text) {
    int second = name.endsWith("2") ? 8 : 0;
    switch (name) {
      case "RAW" -> hex(text);
      case "JL" -> emit(0x70, 0x09, number(text));
      case "SLD" -> hex("29%02X".formatted(number(text)));
      case "OPN" ->
          emit(
              0xFB,
              (text.contains("[") ? 0x68 : 0x78) + (text.startsWith("DI") ? 1 : 0),
              number(text));
      case "+AR1", "+AR2" -> emit(0xFE, 2 + second, bits(text.substring(2)));
      case "TAR1", "TAR2" -> emit(0xFE, 0x67 + second, number(text));
      case "LAR1", "LAR2" -> {
        if (text.startsWith("P#")) {
          hex("FE%02X%08X".formatted(3 + second, pointer(text.substring(2))));
        } else {
          emit(0xFE, 0x63 + second, number(text));
        }
      }
      default -> {
        if (!name.equals("L") || !constant(text)) {
          access(name, text);
        }
      }
    }
  }

  private boolean constant(String text) {
    if (text.matches("-?\\d+")) {
      emit(0x30, 3, Integer.parseInt(text));
    } else if (text.matches("-?\\d+\\.\\d+")) {
      hex("3801%08X".formatted(Float.floatToIntBits(Float.parseFloat(text))));
    } else if (text.startsWith("L#")) {
      hex("3803%08X".formatted(Integer.parseInt(text.substring(2))));
    } else if (text.startsWith("P#")) {
      hex("3804%08X".formatted(pointer(text.substring(2))));
    } else if (text.equals("DINO")) {
      hex("FB4D");
    } else {
      return false;
    }
    return true;
  }

  private void access(String name, String text) {
    Matcher operand = OPERAND.matcher(text);
    if (!operand.matches()) {
      throw new IllegalArgumentException(name + " " + text);
    }
    if (operand.group(1) != null) {
      emit(0xFB, 0x78, number(operand.group(1)));
    }
    int area = AREAS.indexOf(operand.group(2).replace("PI", "P"));
    boolean moves = name.equals("L") || name.equals("T");
    int acts = ACTS.contains(name) ? 1 : 0;
    int code =
        moves
            ? "XBWD".indexOf(operand.group(3)) + (name.equals("T") ? 4 : 0)
            : Math.max(CHECKS.indexOf(name), ACTS.indexOf(name));
    if (operand.group(2).equals("#")) {
      emit(0xFB, (moves ? 0xC0 : 0x80 + 16 * acts) + code, 2 * number(operand.group(4)) + 2);
    } else if (operand.group(7) != null) {
      emit(0xBB, (name.equals("T") ? 0xE8 : 0x68) + area, number(operand.group(7)));
    } else if (operand.group(5) != null) {
      int low = code + (operand.group(5).equals("2") ? 8 : 0);
      int high = area < 0 ? (moves ? 0 : 1 + acts) : area + 8 * acts;
      emit(area < 0 ? 0xFB : moves ? 0xBE : 0x79, 16 * high + low, bits(operand.group(6)));
    } else if (moves) {
      emit(0x7E, 16 * area + code, number(operand.group(4)));
    } else {
      int first = new int[] {0x00, 0x01, 0x05, 0x09, 0x41, 0x49}[3 * acts + code / 2];
      int bit = bits(operand.group(4));
      emit(first, 16 * (area + 8 * (code % 2)) + bit % 8, bit / 8);
    }
  }

  private void callBlock(boolean conditional, String block, List<String> arguments) {
    int kind = 2 * List.of("FC", "FB", "SFC", "SFB").indexOf(block.replaceAll("\\d", ""));
    emit(0xFB, 0x70 + kind + (conditional ? 1 : 0), number(block));
    if (block.contains("FC")) {
      emit(0x70, 0x0B, 2 + 2 * arguments.size());
      arguments.forEach(argument -> out.putInt(pointer(argument)));
    }
  }

  /** Such as {@code M20.0}, or {@code 20.0} for one without an area. */
  private static int pointer(String text) {
    String area = text.replaceAll("X?[\\d.]+", "");
    int top = area.isEmpty() ? 0 : 0x80 + AREAS.indexOf(area);
    return top << 24 | bits(text.replaceAll("[A-Z]", ""));
  }

  private static int bits(String address) {
    String[] parts = address.split("\\.", -1);
    return 8 * Integer.parseInt(parts[0]) + Integer.parseInt(parts[1]);
  }

  private static int number(String text) {
    return Integer.parseInt(text.replaceAll("\\D", ""));
  }

  private void emit(int first, int second, int word) {
    out.put((byte) first).put((byte) second).putShort((short) word);
  }

  private void hex(String bytes) {
    out.put(HexFormat.of().parseHex(bytes));
  }
}
