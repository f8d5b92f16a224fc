package dev.widetrail.framework.internal.cc;

import dev.widetrail.framework.internal.bitsliced.BitslicedSource;
import dev.widetrail.framework.internal.engine.Blocks;
import dev.widetrail.framework.internal.engine.CompiledDesign;
import dev.widetrail.framework.internal.engine.Pipeline;
import java.util.function.Function;

/** The native engine for one design and direction. */
public final class NativeProgram implements CompiledDesign {
  /** The collector waits for a call, so each is short. This is whole batches at any width. */
  private static final int BLOCKS_PER_CALL = 1 << 14;

  private final int blockBytes;
  private final Function<int[][], long[]> expansion;
  private final Library library;

  public NativeProgram(Pipeline pipeline, CCompiler compiler) {
    BitslicedSource source = new BitslicedSource(pipeline.design());
    this.blockBytes = pipeline.design().blockBits() / 8;
    source.add("process", pipeline);
    this.expansion = source.keyExpansion(pipeline);
    this.library =
        Library.of(
            "#include <stdint.h>\n#include <string.h>\n"
                + BitslicedSource.WIDTH
                + source.text()
                + """
        void entry(const uint64_t *keys, const uint8_t *in, uint8_t *out, size_t blocks) {
          process(keys, in, out, blocks);
        }
        """,
            compiler);
  }

  @Override
  public Blocks withKeys(int[][] keys) {
    long[] expanded = expansion.apply(keys);
    return (in, inOffset, count, out, outOffset) -> {
      for (int done = 0, now; done < count; done += now) {
        now = Math.min(BLOCKS_PER_CALL, count - done);
        library.run(
            expanded, in, inOffset + done * blockBytes, out, outOffset + done * blockBytes, now);
      }
    };
  }
}
