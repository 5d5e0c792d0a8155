/** Matroska's elements, as RFC 9559 names them. */
// prettier-ignore
export const ID = {
  EBML: 0x1a45dfa3, DocType: 0x4282, Void: 0xec, CRC32: 0xbf, Segment: 0x18538067,
  SeekHead: 0x114d9b74, Seek: 0x4dbb, SeekID: 0x53ab, SeekPosition: 0x53ac,
  Info: 0x1549a966, TimestampScale: 0x2ad7b1,
  Tags: 0x1254c367, Chapters: 0x1043a770, Attachments: 0x1941a469,
  Cues: 0x1c53bb6b, CuePoint: 0xbb, CueTime: 0xb3, CueTrackPositions: 0xb7, CueClusterPosition: 0xf1,

  Tracks: 0x1654ae6b, TrackEntry: 0xae, TrackNumber: 0xd7, TrackType: 0x83, FlagDefault: 0x88,
  DefaultDuration: 0x23e383, CodecID: 0x86, CodecPrivate: 0x63a2, CodecDelay: 0x56aa,
  ContentEncodings: 0x6d80, ContentEncoding: 0x6240, ContentCompression: 0x5034, ContentCompAlgo: 0x4254,
  ContentCompSettings: 0x4255,
  Video: 0xe0, FlagInterlaced: 0x9a, FieldOrder: 0x9d, PixelWidth: 0xb0, PixelHeight: 0xba,
  DisplayWidth: 0x54b0, DisplayHeight: 0x54ba, DisplayUnit: 0x54b2, UncompressedFourCC: 0x2eb524,
  Colour: 0x55b0, MatrixCoefficients: 0x55b1, ChromaSitingHorz: 0x55b7, ChromaSitingVert: 0x55b8, Range: 0x55b9,
  TransferCharacteristics: 0x55ba, Primaries: 0x55bb,
  Audio: 0xe1, SamplingFrequency: 0xb5, Channels: 0x9f, BitDepth: 0x6264,

  Cluster: 0x1f43b675, Timestamp: 0xe7, Position: 0xa7, PrevSize: 0xab, SimpleBlock: 0xa3,
  BlockGroup: 0xa0, Block: 0xa1, BlockAdditions: 0x75a1, BlockDuration: 0x9b, ReferencePriority: 0xfa,
  ReferenceBlock: 0xfb, CodecState: 0xa4, DiscardPadding: 0x75a2,
} as const;

export const TRACK_TYPE = { video: 1, sound: 2 } as const;
export const KEY_FLAG = 0x80;

/** A codec in Matroska's terms, which have a name for all that FFmpeg decodes. */
export interface MatroskaCodec {
  readonly id: string;
  /** Its `CodecPrivate`. */
  readonly setup?: Uint8Array;
}
