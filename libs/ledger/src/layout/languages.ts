/* The words of the usual ledger in other languages. Case, accents and punctuation do not count. */

/** Each entry is a list of synonyms, with commas between them. */
export interface Language {
  /** Names of a column that holds a whole time. A `date` or a `clock` alone holds one too. */
  readonly time: string;
  readonly date: string;
  readonly clock: string;
  readonly zone: string;
  readonly type: string;
  readonly token: string;
  /** Names of a token's column that may also mean the currency of a price. */
  readonly currency: string;
  readonly quantity: string;
  /** Names of a quantity's column that may also mean its value in money. */
  readonly amount: string;
  /** Words that may mean a quantity. They are never read, but put an `amount` in doubt. */
  readonly count: string;
  readonly status: string;
  /** Words in the name of a column of fees, alone or at the end of a compound. */
  readonly fee: string;
  /** Types. Messages show the first of each. */
  readonly deposit: string;
  readonly withdrawal: string;
  /** Statuses. */
  readonly failed: string;
  readonly done: string;
}

const GERMAN: Language = {
  time: 'Zeitstempel, Zeitpunkt, Datum/Zeit, Datum/Uhrzeit, Datum und Zeit, Datum und Uhrzeit',
  date: 'Datum, Buchungsdatum, Buchungstag, Transaktionsdatum',
  clock: 'Uhrzeit, Zeit',
  zone: 'Zeitzone',
  type: 'Typ, Art, Transaktionstyp, Transaktionsart, Art der Transaktion, Buchungsart, Buchungstyp, Umsatzart, Vorgang, Vorgangsart',
  token: 'Kryptowährung, Krypto, Vermögenswert, Kryptowert, Münze, Kürzel',
  currency: 'Währung',
  quantity: 'Menge, Anzahl, Stück, Stückzahl, Stk',
  amount: 'Betrag',
  count: 'Volumen, Einheiten, Anteile, Nominale',
  status: 'Status, Zustand, Transaktionsstatus, Zahlungsstatus, Auftragsstatus, Buchungsstatus',
  fee: 'Gebühr, Gebühren, Provision, Spesen, Entgelt, Kosten',
  deposit: 'Einzahlung, Einzahlen, Einlage',
  withdrawal: 'Auszahlung, Auszahlen, Abhebung, Abheben, Entnahme',
  failed:
    'fehlgeschlagen, gescheitert, Fehler, nicht erfolgreich, storniert, abgebrochen, abgelehnt, abgewiesen, abgelaufen, annulliert',
  done: 'abgeschlossen, erfolgreich, bestätigt, ausgeführt, erledigt, gebucht, fertig, bezahlt, gutgeschrieben',
};

const FRENCH: Language = {
  time: 'horodatage, date/heure, date et heure',
  date: 'date, date d’opération, date de l’opération, date de transaction, date de la transaction',
  clock: 'heure',
  zone: 'fuseau horaire, fuseau',
  type: 'opération, type d’opération, type de l’opération, type de transaction, type de la transaction, nature',
  token: 'jeton, actif, cryptomonnaie, cryptoactif, crypto, symbole',
  currency: 'devise, monnaie',
  quantity: 'quantité, qté',
  amount: 'montant, somme',
  count: 'volume, unités, nombre',
  status:
    'statut, état, statut de la transaction, statut de l’opération, statut du paiement, état de la transaction, état de l’opération',
  fee: 'frais',
  deposit: 'dépôt, déposer, versement',
  withdrawal: 'retrait, retirer',
  failed:
    'échec, échoué, échouée, erreur, annulé, annulée, refusé, refusée, rejeté, rejetée, expiré, expirée, abandonné, abandonnée',
  done: 'terminé, terminée, réussi, réussie, succès, confirmé, confirmée, effectué, effectuée, exécuté, exécutée, validé, validée, complété, complétée',
};

const SPANISH: Language = {
  time: 'marca de tiempo, marca temporal, fecha/hora, fecha y hora',
  date: 'fecha, fecha de operación, fecha de la operación, fecha de transacción, fecha de la transacción',
  clock: 'hora, tiempo',
  zone: 'zona horaria, huso horario',
  type: 'tipo, operación, movimiento, tipo de operación, tipo de transacción, tipo de movimiento',
  token: 'activo, criptomoneda, criptodivisa, criptoactivo, cripto, símbolo',
  currency: 'moneda, divisa',
  quantity: 'cantidad, cant, unidades',
  amount: 'importe, monto',
  count: 'volumen',
  status:
    'estado, estatus, estado de la transacción, estado de transacción, estado de la operación, estado del pago',
  fee: 'comisión, comisiones, tarifa, tarifas, gastos',
  deposit: 'depósito, depositar, ingreso',
  withdrawal: 'retiro, retirada, retirar, extracción, egreso',
  failed:
    'fallido, fallida, fallo, cancelado, cancelada, rechazado, rechazada, anulado, anulada, denegado, denegada, caducado, caducada, expirado, expirada',
  done: 'completado, completada, completo, completa, confirmado, confirmada, exitoso, exitosa, éxito, finalizado, finalizada, realizado, realizada, ejecutado, ejecutada, aprobado, aprobada',
};

const PORTUGUESE: Language = {
  time: 'data/hora, data e hora, carimbo de data/hora, carimbo de tempo',
  date: 'data, data da operação, data da transação',
  clock: 'hora, horário',
  zone: 'fuso horário, fuso',
  type: 'tipo, operação, movimento, movimentação, tipo de operação, tipo da operação, tipo de transação, tipo da transação, tipo de transacção, tipo de movimento',
  token: 'ativo, activo, criptomoeda, criptoativo, cripto, símbolo',
  currency: 'moeda, divisa',
  quantity: 'quantidade, qtd, qtde, quant, unidades',
  amount: 'valor, montante, quantia',
  count: 'volume',
  status: 'estado, situação, status da transação, estado da transação, status da operação',
  fee: 'taxa, taxas, tarifa, tarifas, comissão, comissões',
  deposit: 'depósito, depositar',
  withdrawal: 'saque, sacar, levantamento, retirada',
  failed:
    'falhou, falha, falhado, falhada, erro, cancelado, cancelada, rejeitado, rejeitada, recusado, recusada, negado, negada, anulado, anulada, expirado, expirada',
  done: 'concluído, concluída, completo, completa, confirmado, confirmada, sucesso, finalizado, finalizada, realizado, realizada, efetuado, efetuada, executado, executada, aprovado, aprovada',
};

const ITALIAN: Language = {
  time: 'data/ora, data e ora, marca temporale',
  date: 'data, data operazione, data transazione',
  clock: 'ora, orario',
  zone: 'fuso orario, fuso',
  type: 'tipo, tipologia, operazione, tipo operazione, tipo di operazione, tipo transazione, tipo di transazione, tipo movimento',
  token: 'criptovaluta, criptoattività, cripto, attivo, simbolo',
  currency: 'valuta, moneta, divisa',
  quantity: 'quantità, qtà',
  amount: 'importo, ammontare',
  count: 'volume, unità',
  status: 'stato, esito, stato transazione, stato della transazione, stato operazione',
  fee: 'commissione, commissioni, spese',
  deposit: 'deposito, versamento',
  withdrawal: 'prelievo, prelevamento, ritiro',
  failed:
    'fallito, fallita, non riuscito, non riuscita, errore, annullato, annullata, cancellato, cancellata, rifiutato, rifiutata, respinto, respinta, scaduto, scaduta',
  done: 'completato, completata, confermato, confermata, eseguito, eseguita, riuscito, riuscita, successo, concluso, conclusa, approvato, approvata',
};

const DUTCH: Language = {
  time: 'tijdstempel, datum/tijd, datum en tijd',
  date: 'datum, transactiedatum, boekdatum, boekingsdatum',
  clock: 'tijd, tijdstip',
  zone: 'tijdzone',
  type: 'soort, transactietype, transactiesoort, soort transactie, type transactie, mutatiesoort',
  token: 'activa, activum, cryptomunt, cryptovaluta, crypto, symbool',
  currency: 'valuta, munt, munteenheid, muntsoort',
  quantity: 'aantal, hoeveelheid',
  amount: 'bedrag',
  count: 'volume, eenheden, stuks',
  status: 'status, toestand, transactiestatus, betaalstatus',
  fee: 'kosten, commissie, provisie, vergoeding',
  deposit: 'storting, storten, inleg',
  withdrawal: 'opname, opnemen, onttrekking',
  failed: 'mislukt, gefaald, fout, geannuleerd, afgebroken, afgewezen, geweigerd, verlopen',
  done: 'voltooid, afgerond, geslaagd, gelukt, bevestigd, uitgevoerd, verwerkt, succesvol, betaald',
};

export const LANGUAGES: readonly Language[] = [GERMAN, FRENCH, SPANISH, PORTUGUESE, ITALIAN, DUTCH];
