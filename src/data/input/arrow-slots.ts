/** The slots of the fields that are read, in Arrow's Schema.fbs, Message.fbs and File.fbs. */
export const SLOTS = {
  footer: { schema: 1, dictionaries: 2, batches: 3, metadata: 4 },
  message: { kind: 1, header: 2, bodyLength: 3, metadata: 4 },
  schema: { fields: 1, metadata: 2 },
  field: { typeId: 2, type: 3, children: 5, metadata: 6 },
  integer: { bits: 0, isSigned: 1 },
  union: { typeIds: 1 },
  decimal: { scale: 1 },
  timestamp: { unit: 0 },
  batch: { length: 0, nodes: 1, buffers: 2, variadicCounts: 4 },
  dictionary: { batch: 1 },
} as const;
