import type { Layout } from '@ledgerfold/layouts';

export type { Layout };
export type PostingLayout = Layout['postings'][number];
export type Column = Layout['time']['column'];
