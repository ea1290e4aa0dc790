package loopdesk.core.step7;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Part;
import loopdesk.core.db.Variable;

/** Writes the compiled interface of a simulated DB, so that it can be uploaded like a real one. */
public final class InterfaceCompiler {
  /** The number of the made-up block that holds multi-instances. */
  private static final int HOLDER = 1000;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int members;

  private InterfaceCompiler() {}

  /** For a DB with these instances, by their byte offsets. */
  public static byte[] compile(SortedMap<Integer, BlockType> instances) {
    BlockType own = instances.size() == 1 ? instances.get(0) : null;
    InterfaceCompiler body = own == null ? holder(instances) : block(own);
    InterfaceCompiler whole = new InterfaceCompiler();
    whole.out.write(CompiledInterface.INSTANCE_OF_FB);
    whole.u16(own == null ? HOLDER : own.number(), body.out.size(), 0);
    whole.out.writeBytes(body.out.toByteArray());
    whole.out.writeBytes(new byte[whole.out.size() % 2]);
    return whole.out.toByteArray();
  }

  private static InterfaceCompiler holder(SortedMap<Integer, BlockType> instances) {
    InterfaceCompiler body = new InterfaceCompiler();
    int end = 0;
    for (Map.Entry<Integer, BlockType> entry : instances.entrySet()) {
      body.filler(entry.getKey() - end);
      body.multiInstance(entry.getValue());
      end = entry.getKey() + entry.getValue().size();
    }
    return body;
  }

  private static InterfaceCompiler block(BlockType type) {
    InterfaceCompiler body = new InterfaceCompiler();
    int end = 0;
    for (Variable variable : type.variables()) {
      Optional<Part> part =
          type.parts().stream()
              .filter(each -> variable.name().startsWith(each.name() + "."))
              .findFirst();
      if (part.isPresent() && variable.offset() < end) {
        continue;
      }
      body.filler(variable.offset() - (end + 1) / 2 * 2);
      if (part.isPresent()) {
        body.multiInstance(part.get().type());
        end = part.get().offset() + part.get().type().size();
      } else {
        body.declare(CompiledInterface.code(variable.type()), variable.section().ordinal() + 1);
        end = variable.offset() + variable.type().size();
      }
    }
    body.filler(type.size() - (end + 1) / 2 * 2);
    return body;
  }

  private void multiInstance(BlockType type) {
    InterfaceCompiler inner = block(type);
    out.write(CompiledInterface.FB);
    u16(type.number());
    members++;
    declare(CompiledInterface.STRUCT, CompiledInterface.STATIC);
    if (inner.members < 0xFF) {
      out.write(inner.members);
    } else {
      out.write(0xFF);
      u16(inner.members);
    }
    out.writeBytes(inner.out.toByteArray());
  }

  /** An array of bytes, for what is not declared. */
  private void filler(int bytes) {
    if (bytes > 0) {
      declare(CompiledInterface.ARRAY, CompiledInterface.STATIC);
      out.write(1);
      u16(Short.MIN_VALUE, Short.MIN_VALUE + bytes - 1);
      out.write(CompiledInterface.BYTE);
      out.write(CompiledInterface.STATIC);
    }
  }

  private void declare(int code, int section) {
    out.write(code);
    out.write(section);
    members++;
  }

  private void u16(int... values) {
    for (int value : values) {
      out.write(value);
      out.write(value >> 8);
    }
  }
}
