import { expect } from 'chai';
import { faultOf, H, read } from './support.js';

const LEDGERS = [
  ['Datum,Transaktionsart,Währung,Betrag', 'Einzahlung', 'Auszahlung'],
  ['Zeitstempel,Typ,Kryptowaehrung,Stückzahl', 'Einzahlung', 'Abhebung'],
  ['Date,Type d’opération,Actif,Quantité', 'Dépôt', 'Retrait'],
  ['Fecha,Tipo de transacción,Moneda,Importe', 'Depósito', 'Extracción'],
  ['Data/Hora,Operação,Moeda,Valor', 'Depósito', 'Saque'],
  ['Data,Tipo,Valuta,Quantità', 'Deposito', 'Prelievo'],
  ['Datum,Soort,Munt,Aantal', 'Storting', 'Opname'],
  ['Datum,Type,Asset,Menge', 'Deposit', 'Withdrawal'],
  [H, 'Dépôt', 'Auszahlung'],
];

const SPELLINGS = {
  'as written': (text) => text,
  'in capitals': (text) => text.toUpperCase(),
  'in NFD': (text) => text.normalize('NFD'),
  'without accents': (text) => text.normalize('NFD').replace(/\p{M}/gu, '').replace('’', "'"),
  'in windows-1252': (text) => Buffer.from(text.replace('’', '\x92'), 'latin1'),
};

const balancesOf = async (text, options) => (await read(text, options)).balances;

describe('a ledger in another language', () => {
  for (const [name, spell] of Object.entries(SPELLINGS)) {
    it(`is read ${name}`, async () => {
      for (const [header, deposit, withdrawal] of LEDGERS) {
        const text = `Export\n${header}\n2023-01-05,${deposit},BTC,2\n2023-01-06,${withdrawal},BTC,0.5\n`;
        const { balances, warnings } = await read(spell(text));
        expect([balances, warnings], header).to.eql([{ BTC: '1.5' }, []]);
      }
    });
  }

  it('joins a date and a time, and takes the zone in their names', async () => {
    for (const header of [
      'Datum,Uhrzeit (UTC+1),Typ,Coin,Menge',
      'Date,Heure (UTC+1),Type,Jeton,Montant',
      'Fecha (UTC+1),Hora,Tipo,Activo,Cantidad',
    ]) {
      const { times } = await read(`${header}\n2023-01-05,13:00,Deposit,BTC,2\n`);
      expect(times, header).to.eql(['2023-01-05T12:00:00.000Z']);
    }
  });

  it('refuses two columns that could be the same one', async () => {
    for (const header of [
      'Datum,Typ,Coin,Betrag,Menge',
      'Datum,Typ,Coin,Amount,Anzahl',
      'Datum,Typ,Coin,Betrag,Menge (netto)',
      'Data,Tipo,Ativo,Valor,Quantidade',
      'Data,Tipo,Ativo,Valor,Moeda',
      'Data,Tipo,Ativo,Valor,Volume',
      'Date,Type,Actif,Montant,Quantité',
      'Fecha,Tipo,Moneda,Cantidad,Divisa',
    ]) {
      const { code } = await faultOf(`${header}\n2023-01-05,Deposit,BTC,2,3\n`);
      expect(code, header).to.equal('LAYOUT_DOUBLED_COLUMN');
    }
  });

  it('passes over a value in money, its currency, and the words of another language', async () => {
    for (const header of [
      'Datum,Typ,Coin,Menge,Betrag (EUR),Währung',
      'Datum,Typ,Währung,Betrag,Valuta,Data',
      'Date,Type,Asset,Amount,Menge,Data',
    ]) {
      const text = `${header}\n2023-01-05,Deposit,BTC,2,3,EUR\n`;
      expect(await balancesOf(text), header).to.eql({ BTC: '2' });
    }
  });

  it('names only the columns that are missing', async () => {
    for (const [header, missing] of [
      ['Tiempo,Operación,Moneda,Cambio', 'amount'],
      ['Datum,Typ,Coin,Betrag €', 'amount'],
      ['Data,Type,Token,Amount', 'timestamp'],
    ]) {
      const { reason } = await faultOf(`${header}\n5,Deposit,BTC,2\n`);
      expect(reason).to.include(`there is no "${missing}" column;`);
    }
    const legacy = Buffer.from('Datum,Typ,Coin,Größe\n5,Deposit,BTC,2\n', 'latin1');
    expect((await faultOf(legacy)).remedy).to.include('--encoding');
  });

  it('names the types of its own language alone', async () => {
    const reasonOf = async (header) => (await faultOf(`${header}\n5,Kauf,BTC,2\n`)).reason;
    expect(await reasonOf(H)).to.include('(expected DEPOSIT or WITHDRAWAL)');
    expect(await reasonOf('Datum,Typ,Coin,Menge')).to.include(
      '(expected EINZAHLUNG, DEPOSIT, AUSZAHLUNG or WITHDRAWAL)',
    );
  });

  it('reads signed amounts, but not one side of trades', async () => {
    const [header, row] = ['Date,Devise,Montant', '2023-01-05,BTC,-2'];
    expect(await balancesOf(`${header}\n${row}\n`, { signed: true })).to.eql({ BTC: '-2' });
    const trades = `${header},Devise reçue,Montant reçu\n${row},ETH,30\n`;
    expect((await faultOf(trades, { signed: true })).code).to.equal('LAYOUT_MULTI_LEG');
  });

  it('leaves out failed rows, and warns of an unknown status and of fees', async () => {
    const rows = ['Terminé,1', 'Échoué,2', 'annulee,4', 'Failed,8', 'En attente,16'];
    const body = rows.map((row) => `2023-01-05,Dépôt,BTC,0,${row}\n`).join('');
    const text = `Date,Type,Actif,Frais de réseau,État,Quantité\n${body}`;
    for (const spell of Object.values(SPELLINGS)) {
      const { balances, warnings } = await read(spell(text));
      expect(balances).to.eql({ BTC: '17' });
      expect(warnings).to.have.length(2);
      expect(warnings.join()).to.match(/"Frais de .+ is not taken.+"EN ATTENTE" is not known/i);
    }
  });
});

describe('an English ledger', () => {
  it('keeps its plan beside columns in another language, which get warnings', async () => {
    const { plan, warnings } = await read(`${H},Netzwerkgebühr,Estado\n5,Einzahlung,BTC,2,0,x\n`);
    expect(plan.leaveOut).to.eql([]);
    expect(plan.postings[0].direction).to.deep.include({ in: ['DEPOSIT'] });
    expect(warnings.join()).to.match(/"Netzwerkgebühr" is not taken.+"Estado" is not read/);
  });

  it('keeps its header below a translation of it', async () => {
    const text = `Datum,Typ,Währung,Betrag\n${H}\n2023-01-05,DEPOSIT,BTC,2\n`;
    expect(await balancesOf(text)).to.eql({ BTC: '2' });
  });

  it('takes no translations for the words of a layout', async () => {
    const direction = { column: 'transaction_type', in: ['deposit'], out: ['sell'] };
    const postings = [{ token: 'token', amount: 'amount', direction }];
    const layout = { version: 1, name: 'Mine', time: { column: 'timestamp' }, postings };
    const { code } = await faultOf(`${H}\n5,Einzahlung,BTC,2\n`, { layout });
    expect(code).to.equal('ROW_BAD_TYPE');
  });
});
