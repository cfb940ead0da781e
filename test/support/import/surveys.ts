// SurveyJS definitions, as its Creator writes them.

export const staffSurvey = {
  title: { default: 'Getting to work', fr: 'Aller au travail' },
  calculatedValues: [
    { name: 'weekly', expression: '{distance} * {days} * 2', includeIntoResult: true },
    { name: 'isFar', expression: '{weekly} > 100' },
  ],
  triggers: [
    { type: 'complete', expression: "{works} = 'no'" },
    { type: 'skip', expression: '{remote} = true', gotoName: 'mood' },
    { type: 'setvalue', expression: '{days} >= 5', setToName: 'pattern', setValue: 'full time' },
  ],
  completedHtml: '<h3>Thank you, {Name}</h3>',
  pages: [
    {
      name: 'you',
      title: { default: 'About you', fr: 'Vous' },
      elements: [
        { type: 'html', name: 'intro', html: '<p>It takes <em>five</em> minutes.</p>' },
        {
          type: 'text',
          name: 'name',
          title: 'Your name',
          isRequired: true,
          validators: [{ type: 'text', minLength: 3 }],
        },
        {
          type: 'radiogroup',
          name: 'works',
          isRequired: true,
          choices: ['yes|Yes', 'Sometimes', 'seasonal', 'student', { value: 'no', text: 'No' }],
        },
        {
          type: 'dropdown',
          name: 'site',
          choices: ['1', '2', '10'],
          showOtherItem: true,
          visibleIf: "{works} anyof ['YES', 'sometimes', 'student']",
        },
        { type: 'boolean', name: 'remote', visibleIf: '{site} > 1' },
      ],
    },
    {
      name: 'journey',
      elements: [
        { type: 'text', name: 'distance', inputType: 'number', min: 1, max: 60, step: 2 },
        { type: 'rating', name: 'days', rateMax: 7 },
        {
          type: 'checkbox',
          name: 'ways',
          choices: ['bus', 'bike', 'car'],
          hasOther: true,
          hasNone: true,
          maxSelectedChoices: 2,
        },
        {
          type: 'radiogroup',
          name: 'main way',
          choicesFromQuestion: 'ways',
          choicesFromQuestionMode: 'selected',
          hideIfChoicesEmpty: true,
        },
        {
          type: 'panel',
          name: 'driving',
          title: 'Driving',
          visibleIf: "{ways} contains 'car'",
          elements: [
            {
              type: 'text',
              name: 'plate',
              requiredIf: '{days} > 2',
              validators: [{ type: 'regex', regex: '^[a-z]+-\\d', caseInsensitive: true }],
            },
            { type: 'text', name: 'seats', validators: [{ type: 'numeric', maxValue: 9 }] },
            { type: 'comment', name: 'sharing', visibleIf: '{seats} >= 4' },
          ],
        },
        { type: 'radiogroup', name: 'season', choices: ['summer', 'winter'], defaultValue: 'summer' },
      ],
    },
    {
      name: 'far',
      elements: [
        { type: 'text', name: 'moved', inputType: 'date', visibleIf: '{isFar}' },
        { type: 'text', name: 'why', visibleIf: 'age({moved}) >= 1' },
      ],
    },
    {
      name: 'opinion',
      elements: [
        {
          type: 'rating',
          name: 'mood',
          rateValues: [{ value: 'bad', text: 'Bad' }, 'fine'],
          showCommentArea: true,
        },
        { type: 'matrix', name: 'rate', rows: ['cost', 'time'], columns: [1, 2, 3], isAllRowRequired: true },
        {
          type: 'ranking',
          name: 'wishes',
          choices: ['shower', 'ticket', 'parking'],
          visibleIf: '{rate.cost} = 1',
        },
        {
          type: 'matrix',
          name: 'weather',
          rows: ['rain', 'snow'],
          columns: ['go', 'stay'],
          isRequired: true,
        },
      ],
    },
  ],
};

export const expenseClaim = {
  title: 'Claim expenses',
  pages: [
    {
      elements: [
        {
          type: 'paneldynamic',
          name: 'trips',
          minPanelCount: 1,
          templateElements: [
            { type: 'dropdown', name: 'by', choices: ['train', 'car'], isRequired: true },
            { type: 'text', name: 'km', inputType: 'number', visibleIf: "{panel.by} = 'car'" },
            { type: 'expression', name: 'due', expression: 'round({panel.km} * 0.35, 2)' },
          ],
        },
        {
          type: 'matrixdynamic',
          name: 'receipts',
          rowCount: 0,
          cellType: 'text',
          columns: [
            { name: 'what', isUnique: true },
            { name: 'sum', inputType: 'number' },
            { name: 'vat', cellType: 'boolean', visibleIf: '{row.sum} > 4' },
          ],
        },
        {
          type: 'expression',
          name: 'total',
          expression: "sumInArray({trips}, 'due') + sumInArray({receipts}, 'sum', {sum} > 2)",
        },
      ],
    },
    {
      visibleIf: "{total} > 10 or countInArray({trips}, 'by') > 2",
      elements: [
        {
          type: 'multipletext',
          name: 'bank',
          isRequired: true,
          items: [{ name: 'holder' }, { name: 'account' }],
        },
        {
          type: 'matrixdropdown',
          name: 'meals',
          rows: ['mon', 'tue'],
          choices: [0, 1, 2],
          columns: [{ name: 'lunch' }, { name: 'dinner', visibleIf: '{row.lunch} notempty' }],
        },
        {
          type: 'text',
          name: 'advance',
          inputType: 'number',
          validators: [{ type: 'expression', expression: '{advance} <= {total}', text: 'Too much.' }],
        },
        { type: 'expression', name: 'size', expression: "iif({total} - {advance} > 20, 'large', 'small')" },
        { type: 'text', name: 'approver', visibleIf: "{size} = 'large' and {trips[0].by} <> 'train'" },
      ],
    },
  ],
};
