import type { Layout } from '@ledgerfold/layouts';

export type { Layout };
export type PostingLayout = Layout['postings'][number];
export type Token = PostingLayout['token'];
export type Column = Layout['time']['column'];
export type Condition = NonNullable<Layout['leaveOut']>[number];
export type Quote = NonNullable<Layout['quotes']>[number];
