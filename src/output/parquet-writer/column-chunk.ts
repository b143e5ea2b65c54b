// Gathered cells as pages, which the library encodes, packs and frames.
import type { GatheredCells } from './cells';
import type { Field } from './fields';
import type * as Libraries from './libraries';

type ColumnChunk = Libraries.ParquetWriter['row_groups'][number]['columns'][number];

interface Page {
  header: Omit<Parameters<typeof Libraries.writePageHeader>[1], `${string}_page_size`>;
  content: Libraries.ByteWriter;
}

function dictionaryPage({ values }: GatheredCells, { element }: Field, libraries: typeof Libraries): Page {
  const content = new libraries.ByteWriter();
  libraries.writePlain(content, values, element.type, undefined);
  const dictionary = { num_values: values.length, encoding: 'PLAIN' } as const;
  return { content, header: { type: 'DICTIONARY_PAGE', dictionary_page_header: dictionary } };
}

function dataPage({ isFilled, values, indexes }: GatheredCells, libraries: typeof Libraries): Page {
  const content = new libraries.ByteWriter();
  // The page starts with the length of the part that says which cells are filled.
  content.appendUint32(0);
  const length = libraries.writeRleBitPackedHybrid(content, isFilled, 1);
  content.view.setUint32(0, length, true);
  if (indexes) {
    const bitWidth = 32 - Math.clz32(values.length);
    content.appendUint8(bitWidth);
    libraries.writeRleBitPackedHybrid(content, indexes, bitWidth);
  } else if (!Array.isArray(values)) content.appendBytes(new Uint8Array(values.buffer, 0, values.byteLength));
  const data = {
    num_values: isFilled.length,
    encoding: indexes ? 'RLE_DICTIONARY' : 'PLAIN',
    definition_level_encoding: 'RLE',
    repetition_level_encoding: 'RLE',
  } as const;
  return { content, header: { type: 'DATA_PAGE', data_page_header: data } };
}

/** Returns the size that the page and its header have when unpacked. */
function writePage(file: Libraries.ByteWriter, { header, content }: Page, libraries: typeof Libraries): number {
  const packed = libraries.snappyCompress(content.getBytes());
  const start = file.offset;
  libraries.writePageHeader(file, {
    ...header,
    uncompressed_page_size: content.offset,
    compressed_page_size: packed.length,
  });
  const headerSize = file.offset - start;
  file.appendBytes(packed);
  return headerSize + content.offset;
}

/** Returns what the file's footer says of it. */
export function writeColumnChunk(
  file: Libraries.ByteWriter,
  field: Field,
  cells: GatheredCells,
  libraries: typeof Libraries,
): ColumnChunk {
  const { isFilled, indexes, filledCount, least, most } = cells;
  const start = file.offset;
  let unpackedSize = indexes ? writePage(file, dictionaryPage(cells, field, libraries), libraries) : 0;
  const dataStart = file.offset;
  unpackedSize += writePage(file, dataPage(cells, libraries), libraries);
  return {
    file_offset: BigInt(start),
    meta_data: {
      type: field.element.type,
      path_in_schema: [field.element.name],
      codec: 'SNAPPY',
      encodings: indexes ? ['RLE', 'PLAIN', 'RLE_DICTIONARY'] : ['RLE', 'PLAIN'],
      num_values: BigInt(isFilled.length),
      total_compressed_size: BigInt(file.offset - start),
      total_uncompressed_size: BigInt(unpackedSize),
      dictionary_page_offset: indexes && BigInt(start),
      data_page_offset: BigInt(dataStart),
      statistics: { min_value: least, max_value: most, null_count: BigInt(isFilled.length - filledCount) },
    },
  };
}
